/* What TypeScript needs of ncurses and libc, besides the functions that ts/curses/bindings/table names. */
#include <curses.priv.h>

#include <form.h>
#include <menu.h>
#include <panel.h>

#include "exports.h"

enum nw_layout_constants {
    CELL_BYTES = sizeof(cchar_t),
    MEVENT_WORDS = sizeof(MEVENT) / sizeof(int),
    MOST_RIPPED_LINES = N_RIPS,
};

EXPORT(malloc);
EXPORT(free);

EXPORT(newwin);
EXPORT(newpad);
EXPORT(dupwin);
EXPORT(delwin);
EXPORT(wresize);
EXPORT(copywin);
EXPORT(wgetbkgrnd);
EXPORT(winnstr);

EXPORT(resizeterm);
EXPORT(resize_term);
EXPORT(slk_init);
EXPORT(tigetstr);
EXPORT(tiparm);
EXPORT(getmouse);
EXPORT(ungetmouse);
EXPORT(wmouse_trafo);

EXPORT(del_panel);
EXPORT(replace_panel);

EXPORT(new_item);
EXPORT(free_item);
EXPORT(new_menu);
EXPORT(free_menu);
EXPORT(menu_items);
EXPORT(set_menu_items);

EXPORT(new_field);
EXPORT(dup_field);
EXPORT(link_field);
EXPORT(free_field);
EXPORT(field_type);
EXPORT(set_field_type);
EXPORT(link_fieldtype);
EXPORT(free_fieldtype);
EXPORT(new_form);
EXPORT(free_form);
EXPORT(form_fields);
EXPORT(set_form_fields);

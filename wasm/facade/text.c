/* Writing and inserting whole strings and rows, each in one call from the host. */
#include <curses.priv.h>

#include "clusters.h"
#include "cursor_row.h"
#include "decorations.h"
#include "exports.h"
#include "speed/writing.h"

EXPORT(waddnstr);
EXPORT(wins_nwstr);
EXPORT(winsnstr);

int nw_columns_left(const WINDOW *window) {
    return columns_left(window, -1);
}

/* wadd_wchnstr, for `count` cells that have room for a null one after them. */
int nw_add_cells(WINDOW *window, cchar_t *cells, int count, int n) {
    if (!window) return ERR;
    cells[Min(count, columns_left(window, n))].chars[0] = 0;
    return wadd_wchnstr(window, cells, n);
}

int nw_addnwstr(WINDOW *window, const wchar_t *text, int n) {
    return window ? nw_wrote(window, waddnwstr(window, text, n)) : ERR;
}

/* waddch in any pair, which a chtype has no room for. */
int nw_add_byte(WINDOW *window, chtype byte, int pair) {
    if (pair <= 255) return waddch(window, byte | ColorPair(pair));
    int own = window->_color;
    window->_color = nw_layered_pair(pair, own);
    int status = waddch(window, byte);
    window->_color = own;
    return status;
}

static int put_run(WINDOW *window, const wchar_t *text, int count) {
    int taken = nw_add_run(window, text, count);
    if (taken) _nc_synchook(window);
    return taken;
}

static bool is_in_last_cell(const WINDOW *window) {
    return IS_WRAPPED(window) && window->_curx == window->_maxx;
}

/*
 * Window.addstr: an optional move, then `text` in an optional rendition (`pair` < 0 for none).
 * Returns how many characters did not fit, or ERR for a bad position.
 */
int nw_put_text(WINDOW *window, int y, int x, const wchar_t *text, int count, attr_t attrs, int pair) {
    if (!moves_to(window, y, x)) return ERR;
    attr_t old_attrs = WINDOW_ATTRS(window);
    int old_pair = window->_color;
    if (pair >= 0) {
        WINDOW_ATTRS(window) = attrs | ColorPair(oldColor(pair));
        window->_color = pair;
    }
    int done = 0, status = OK;
    for (; (done += put_run(window, text + done, count - done)) < count; done++) {
        int from_y = window->_cury, from_x = window->_curx, width = wcwidth(text[done]);
        if ((status = waddnwstr(window, text + done, 1)) == OK) continue;
        /* ncurses calls it a failure when the cursor cannot move on, though the character is there. */
        if (text[done] == L'\n' || text[done] == L'\t') done++;
        else if (width > 0 && from_y == window->_cury && from_x + width - 1 == window->_maxx && is_in_last_cell(window)) {
            cchar_t *cell = &window->_line[from_y].text[from_x];
            for (int used = 1; ++done < count && wcwidth(text[done]) == 0 && used < CCHARW_MAX; used++) {
                cell->chars[used] = text[done];
            }
            if (done == count - 1 && text[done] == L'\n') done++;
        }
        _nc_synchook(window);
        break;
    }
    WINDOW_ATTRS(window) = old_attrs;
    window->_color = old_pair;
    nw_wrote(window, status);
    return count - done;
}

/* ncurses spells a control only from a chtype, so a pair that has no room there goes by way of the window. */
static int insert_control(WINDOW *window, const cchar_t *cell) {
    chtype control = (chtype)(CharOf(*cell) < 0xa0 ? CharOf(*cell) : '?') | AttrOf(*cell);
    if (GetPair(*cell) <= 255) return _nc_insert_ch(SP, window, control);
    int own = window->_color;
    window->_color = nw_layered_pair(GetPair(*cell), own);
    int status = _nc_insert_ch(SP, window, control & ~A_COLOR);
    window->_color = own;
    return status;
}

/* Window.insstr: inserts whole cells, and stops at the first that has no room. */
void nw_insert_cells(WINDOW *window, const cchar_t *cells, int count) {
    nw_move_to_cell_start(window);
    int y = window->_cury, x = window->_curx;
    for (int i = 0; i < count && window->_curx <= window->_maxx; i++) {
        bool is_control = wcwidth(CharOf(cells[i])) < 0;
        if ((is_control ? insert_control(window, &cells[i]) : _nc_insert_wch(window, &cells[i])) == ERR) break;
    }
    wmove(window, y, x);
    _nc_synchook(window);
}

int nw_add_cell(WINDOW *window, const cchar_t *cell) {
    return window ? nw_wrote(window, wadd_wch(window, cell)) : ERR;
}

int nw_insert_cell(WINDOW *window, const cchar_t *cell) {
    if (window) nw_move_to_cell_start(window);
    return wins_wch(window, cell);
}

/* Window.print's writes, which change nothing but cells. */
#include "columns.h"

int nw_put_text(WINDOW *window, int y, int x, const wchar_t *text, int count, attr_t attrs, int pair);

/* Writes text that takes `width` columns, and fits in its row. It neither scrolls nor moves the cursor. */
void nw_place_text(WINDOW *window, int y, int x, const wchar_t *text, int count, int width, attr_t attrs, int pair) {
    const WINDOW before = *window;
    window->_scroll = window->_immed = false;
    nw_split_at(window, y, x);
    nw_split_at(window, y, x + width);
    nw_put_text(window, y, x, text, count, attrs, pair);
    window->_scroll = before._scroll;
    window->_immed = before._immed;
    window->_cury = before._cury;
    window->_curx = before._curx;
    window->_flags = before._flags;
}

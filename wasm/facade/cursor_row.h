/* What the string functions share: each may move first, and then has the rest of the cursor's row. */
#pragma once
#include <curses.priv.h>

enum nw_row_constants {
    /* In place of a row: the call starts at the cursor. */
    NO_MOVE = INT_MIN,
    /* In place of a result: the position is outside the window, and nothing has changed. */
    OUTSIDE = -2,
};

static inline bool moves_to(WINDOW *window, int y, int x) {
    return y == NO_MOVE || wmove(window, y, x) == OK;
}

/* The columns from the cursor to the margin, but no more than `n` unless that is negative. */
static inline int columns_left(const WINDOW *window, int n) {
    int room = window->_maxx - window->_curx + 1;
    return n < 0 ? room : Min(n, room);
}

/* Columns of a row that the host reads or changes where they lie, for snapshots, restyle and print. No cursor moves. */
#include "columns.h"

#include "halves.h"

cchar_t *nw_cell_at(const WINDOW *window, int y, int x) {
    return window->_line[y].text + x;
}

/* Whether a wide character lies across the left side of column `x`, which may be the one past the window's last. */
bool nw_is_cut_at(const WINDOW *window, int y, int x) {
    return is_whole_at(whole_row(window, y), x - 1);
}

/* Whether there is a cell at `x`, in the window or in one whose cells it shares. */
bool nw_has_column(const WINDOW *window, int x) {
    struct Row row = whole_row(window, 0);
    return x >= row.first && x <= row.last;
}

/* Gives `shown` what each of some columns would show if there were no others. */
void nw_show_columns(const WINDOW *window, int y, int x, int count, wchar_t *shown) {
    struct Row row = {window->_line[y].text, x, x + count - 1};
    for (int i = 0; i < count; i++) shown[i] = shown_at(row, x + i);
}

/* Marks the columns from `x` up to `end` as changed. One past the window's edge is an ancestor's, and is marked there. */
void nw_touch_columns(WINDOW *window, int y, int x, int end) {
    struct ldat *row = &window->_line[y];
    int first = Max(x, 0), last = Min(end - 1, window->_maxx);
    if (first <= last) {
        CHANGED_RANGE(row, first, last);
    }
    if (!window->_parent) return;
    int left = window->_parx, right = left + window->_maxx + 1;
    /* With the half that is inside, so that the ancestor copies the whole character. */
    if (x < 0) nw_touch_columns(window->_parent, y + window->_pary, left + x, left + 1);
    if (left + end > right) nw_touch_columns(window->_parent, y + window->_pary, right - 1, left + end);
}

void nw_split_at(WINDOW *window, int y, int x) {
    if (!nw_is_cut_at(window, y, x)) return;
    make_blank(nw_cell_at(window, y, x - 1));
    make_blank(nw_cell_at(window, y, x));
    nw_touch_columns(window, y, x - 1, x + 1);
}

/* Ends a change, for syncok and immedok. */
void nw_finish_change(WINDOW *window) {
    _nc_synchook(window);
}

/* The picture that has row `y` as the terminal shows it. ncurses wipes curscr's cells to have them sent again. */
const WINDOW *nw_picture_with_row(int y) {
    for (int x = 0; x <= curscr->_maxx; x++) {
        if (!CharOf(curscr->_line[y].text[x])) return newscr;
    }
    return curscr;
}

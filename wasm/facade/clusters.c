/* A cell whose text comes in several writes, and edits that must not cut one in two. */
#include <curses.priv.h>

#include "clusters.h"
#include "facade.h"

/* Returns the code to store, or 0 if the character has joined the cell before the window's cursor. */
wchar_t HOST(host_add_to_cluster)(WINDOW *window, wchar_t code);
/* Returns the code of both together, negated, or else the code to store. */
int HOST(host_join_typed)(wchar_t previous, wchar_t code);

bool nw_graphemes;
/* Where the last write left the cursor. */
static struct {
    const WINDOW *window;
    int y, x;
    bool stuck;
} last_write;

void nw_use_graphemes(void) {
    nw_graphemes = true;
}

bool nw_starts_cluster(WINDOW *window, cchar_t *cell) {
    if (nw_graphemes && !nw_is_stand_in(CharOf(*cell))) CharOf(*cell) = host_add_to_cluster(window, CharOf(*cell));
    return CharOf(*cell) != 0;
}

bool nw_joins_typed(wint_t previous, wint_t *code) {
    if (!nw_graphemes || !*code) return false;
    int answer = host_join_typed((wchar_t)previous, (wchar_t)*code);
    *code = (wint_t)abs(answer);
    return answer < 0;
}

int nw_wrote(WINDOW *window, int status) {
    last_write.window = window;
    getyx(window, last_write.y, last_write.x);
    last_write.stuck = status == ERR;
    return status;
}

static bool follows_last_write(const WINDOW *window) {
    return window == last_write.window && window->_cury == last_write.y && window->_curx == last_write.x;
}

static bool locate_previous(const WINDOW *window, int *y, int *x) {
    *y = window->_cury;
    *x = window->_curx;
    bool is_stuck = follows_last_write(window) && last_write.stuck && IS_WRAPPED(window) && *x == window->_maxx;
    if (!is_stuck && --*x < 0) {
        /* ncurses gives a mark to the row above whether or not the text ran on from there. */
        if (--*y < 0 || (nw_graphemes && !IS_WRAPPED(window))) return false;
        *x = window->_maxx;
    }
    if (*x > 0 && isWidecExt(window->_line[*y].text[*x])) --*x;
    return true;
}

/* The cell that a write at the cursor would come after. */
const cchar_t *nw_previous_cell(WINDOW *window) {
    int y, x;
    if (!locate_previous(window, &y, &x)) return NULL;
    const cchar_t *cell = &window->_line[y].text[x];
    /* A blank that nobody wrote is no part of the text. */
    return nw_graphemes && CharOf(*cell) == CharOf(window->_nc_bkgd) && !follows_last_write(window) ? NULL : cell;
}

/* Changes a cell's text for one that is as wide. */
void nw_replace_text(WINDOW *window, int y, int x, const cchar_t *text) {
    struct ldat *row = &window->_line[y];
    int last = x < window->_maxx && isWidecExt(row->text[x + 1]) ? x + 1 : x;
    for (int i = x; i <= last; i++) memcpy(row->text[i].chars, text->chars, sizeof text->chars);
    CHANGED_RANGE(row, x, last);
    _nc_synchook(window);
}

bool nw_is_at(const WINDOW *window, int y, int x) {
    return window->_cury == y && window->_curx == x;
}

/* Gives the cell of nw_previous_cell a longer text. Fails, and changes nothing, if it grows and there is no room. */
int nw_extend_previous(WINDOW *window, const cchar_t *text) {
    int y, x;
    if (!locate_previous(window, &y, &x)) return ERR;
    cchar_t cell = window->_line[y].text[x];
    if (nw_width(CharOf(*text)) < 2 || nw_width(CharOf(cell)) == 2) {
        nw_replace_text(window, y, x, text);
        return OK;
    }
    bool can_wrap = window->_maxx > 0 && (y == window->_regbottom ? window->_scroll : y < window->_maxy);
    if (x == window->_maxx && !can_wrap) return ERR;
    memcpy(cell.chars, text->chars, sizeof cell.chars);
    attr_t attrs = WINDOW_ATTRS(window);
    int pair = window->_color;
    WINDOW_ATTRS(window) = A_NORMAL;
    window->_color = 0;
    wmove(window, y, x);
    nw_wrote(window, wadd_wch(window, &cell));
    WINDOW_ATTRS(window) = attrs;
    window->_color = pair;
    return OK;
}

/* With graphemes, an edit on the right half of a cell applies to the cell. */
void nw_move_to_cell_start(WINDOW *window) {
    bool on_right_half = window->_curx > 0 && isWidecExt(window->_line[window->_cury].text[window->_curx]);
    if (nw_graphemes && on_right_half) window->_curx--;
}

/* wdelch takes out a column, and with graphemes this takes out a cell. */
int nw_delch(WINDOW *window) {
    if (!window || !nw_graphemes) return wdelch(window);
    nw_move_to_cell_start(window);
    if (isWidecBase(window->_line[window->_cury].text[window->_curx])) wdelch(window);
    return wdelch(window);
}

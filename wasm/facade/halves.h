/*
 * The two columns of a wide character. ncurses leaves one half behind when the other is overwritten, and the terminal
 * then shows a blank there (common/repair.c). A subwindow's edge may cut a character that is whole in its parent.
 */
#pragma once
#include <curses.priv.h>

#include "common/width.h"

/* A row, and the columns that may be looked at. Column 0 is the window's first, so `first` may be negative. */
struct Row {
    cchar_t *cells;
    int first, last;
};

/* A window's row, as far as it goes in the window whose cells it shares. */
static inline struct Row whole_row(const WINDOW *window, int y) {
    struct Row row = {window->_line[y].text, 0, 0};
    for (; window->_parent; window = window->_parent) row.first -= window->_parx;
    row.last = row.first + window->_maxx;
    return row;
}

/* A cell's character and its mark of a half, from one load. */
static inline uint64_t code_and_half(const cchar_t *cell) {
    uint64_t attrs_and_code;
    memcpy(&attrs_and_code, cell, sizeof attrs_and_code);
    return attrs_and_code & ~(uint64_t)A_ATTRIBUTES;
}

/* Whether a cell and the next are one character. */
static inline bool are_halves(const cchar_t *left) {
    return (uint8_t)code_and_half(left) == 1 && code_and_half(left) + 1 == code_and_half(left + 1);
}

/* Whether columns `x` and `x + 1` are one character. */
static inline bool is_whole_at(struct Row row, int x) {
    return x >= row.first && x < row.last && are_halves(row.cells + x);
}

/* Makes a cell a blank in its own rendition. */
static inline void make_blank(cchar_t *cell) {
    *cell = (cchar_t){.attr = cell->attr & A_ATTRIBUTES, .chars = {L' '}, .ext_color = cell->ext_color};
}

/* With `graphemes`, reads see a half that has lost the other as the terminal shows it. */
static inline void blank_if_broken(struct Row row, int x) {
    if (WidecExt(row.cells[x]) && !is_whole_at(row, x) && !is_whole_at(row, x - 1)) make_blank(row.cells + x);
}

/* What a column shows, if that is not a character. */
enum nw_shown_constants { SHOWS_RIGHT_HALF = 0, SHOWS_NOTHING = -1 };

/* The code that a column shows: its own, the line that it stands for in the alternate set, or one of the above. */
static inline wchar_t shown_at(struct Row row, int x) {
    const cchar_t *cell = row.cells + x;
    wchar_t code = CharOf(*cell);
    if (isWidecExt(*cell)) return is_whole_at(row, x - 1) ? SHOWS_RIGHT_HALF : SHOWS_NOTHING;
    if (nw_is_plain(code)) return AttrOf(*cell) & A_ALTCHARSET && CharOf(_nc_wacs[code]) ? CharOf(_nc_wacs[code]) : code;
    int width = nw_width(code);
    return width == 1 || (width == 2 && is_whole_at(row, x)) ? code : SHOWS_NOTHING;
}

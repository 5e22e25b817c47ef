/* Comparing and moving cells, for the patches in patches/speed. Each gives exactly what ncurses' own loop does. */
#pragma once
#include <wasm_simd128.h>

#include "common/width.h"

_Static_assert(sizeof(cchar_t) == 28, "a cell is covered by two vectors that overlap");

static inline v128_t nw_difference(const void *a, const void *b, size_t offset) {
    return wasm_v128_xor(wasm_v128_load((const char *)a + offset), wasm_v128_load((const char *)b + offset));
}

static inline bool nw_same_cell(const cchar_t *a, const cchar_t *b) {
    return !wasm_v128_any_true(wasm_v128_or(nw_difference(a, b, 0), nw_difference(a, b, 12)));
}

#undef CharEq
#define CharEq(a, b) nw_same_cell(&(a), &(b))

/* How many cells are equal at the start, and at the end. */
int nw_equal_prefix(const cchar_t *a, const cchar_t *b, int count);
int nw_equal_suffix(const cchar_t *a, const cchar_t *b, int count);

/* Copies cells into a row at `x`, and marks from the first that differed to the last. */
void nw_merge_cells(struct ldat *row, int x, const cchar_t *cells, int count);

/* Scrolls by moving the rows' pointers, if no other window shares the rows. The new rows are left to be blanked. */
bool nw_rotate_rows(WINDOW *window, int n, int top, int bottom);

unsigned long nw_hash_row(const cchar_t *cells, int count);

/* PutChar for ASCII in the current rendition, short of the margin. Returns whether it was that. */
static inline bool nw_put_plain(SCREEN *sp, const cchar_t *cell) {
    const cchar_t *current = sp->_current_attr;
    bool same = cell->attr == current->attr && cell->ext_color == current->ext_color && !(cell->attr & (A_ALTCHARSET | A_CHARTEXT));
    if (!same || !nw_is_plain(cell->chars[0]) || cell->chars[1] || sp->_curscol >= screen_columns(sp) - 1 ||
        sp->out_inuse + 1 >= sp->out_limit) {
        return false;
    }
    sp->out_buffer[sp->out_inuse++] = (char)cell->chars[0];
    sp->_curscol++;
    return true;
}

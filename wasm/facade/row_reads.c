/* Reading a row as cells or as chtypes. No read shows a stand-in's number, nor with `graphemes` half a cluster. */
#include <wasm_simd128.h>

#include "clusters.h"
#include "cursor_row.h"
#include "decorations.h"
#include "halves.h"
#include "pair_table.h"
#include "row_buffer.h"

enum { FIRST_BOX_LINE = 0x2500, LAST_BOX_LINE = 0x253c };

/* What nw_read_cells leaves for the host. */
struct CellsRead {
    const cchar_t *cells;
    int may_be_decorated;
};

/* The next `n` characters' columns, or the rest of the row if `n` is negative. */
void nw_blank_halves(WINDOW *window, int n) {
    if (!window || !nw_graphemes || !nw_seen_wide) return;
    struct Row row = whole_row(window, window->_cury);
    int end = window->_curx + columns_left(window, n < 0 || n > window->_maxx ? -1 : 2 * n + 1);
    for (int x = window->_curx; x < end; x++) blank_if_broken(row, x);
}

/* The attributes and the pairs of some cells, each with the bits of them all. */
struct Bits {
    attr_t attrs;
    int pairs;
};

/* One cell's pair lies beside the next one's attributes, so one load takes both. */
static inline struct Bits bits_of(const cchar_t *cells, int count) {
    if (!count) return (struct Bits){0};
    uint64_t both = (uint64_t)cells[0].attr << 32 | (uint32_t)cells[count - 1].ext_color;
#pragma clang loop vectorize(disable) unroll_count(8)
    for (int i = 0; i < count - 1; i++) {
        uint64_t neighbours;
        memcpy(&neighbours, (const char *)(cells + i) + offsetof(cchar_t, ext_color), sizeof neighbours);
        both |= neighbours;
    }
    return (struct Bits){(attr_t)(both >> 32), (int)(uint32_t)both};
}

/* Copies a cell without its mark of a half, and returns its last four words, of which the very last is its pair. */
static inline v128_t copy_unmarked(cchar_t *into, const cchar_t *cell) {
    v128_t last = wasm_v128_load(&cell->chars[2]);
    wasm_v128_store(into, wasm_v128_andnot(wasm_v128_load(cell), wasm_i32x4_const(A_CHARTEXT, 0, 0, 0)));
    wasm_v128_store(&into->chars[2], last);
    return last;
}

/* Copies the cells from `x` up to `end` but for right halves, of which only a first one counts. */
static int squeeze(struct Row row, int x, int end, cchar_t *into, int *pairs) {
    const cchar_t *const first = row.cells + x, *const last = row.cells + end - 1;
    cchar_t *next = into;
    v128_t bits = wasm_i32x4_splat(0);
    for (const cchar_t *cell = first; cell <= last; cell++) {
        for (; cell < last && are_halves(cell); cell += 2) bits = wasm_v128_or(bits, copy_unmarked(next++, cell));
        if (cell > last) break;
        if (WidecExt(*cell)) {
            if (nw_graphemes) blank_if_broken(row, (int)(cell - row.cells));
            if (cell > first && isWidecExt(*cell)) continue;
        }
        bits = wasm_v128_or(bits, copy_unmarked(next++, cell));
    }
    *pairs = wasm_i32x4_extract_lane(bits, 3);
    return (int)(next - into);
}

/* win_wchnstr. The cells are the window's own when there is no wide character to squeeze out, which saves a copy. */
int nw_read_cells(WINDOW *window, int y, int x, int n, struct CellsRead *read) {
    if (!moves_to(window, y, x)) return OUTSIDE;
    const cchar_t *cells = window->_line[window->_cury].text + window->_curx;
    int count = columns_left(window, n);
    /* A row that starts with a wide character need not be searched for one. */
    struct Bits bits = bits_of(cells, count && WidecExt(*cells) ? 1 : count);
    if (bits.attrs & A_CHARTEXT) {
        cchar_t *buffer = row_buffer((size_t)count * sizeof *cells);
        if (!buffer) return NO_MEMORY;
        count = squeeze(whole_row(window, window->_cury), window->_curx, window->_curx + count, buffer, &bits.pairs);
        cells = buffer;
    }
    if (bits.pairs >= FIRST_TABLE_PAIR) keep_pairs_of(cells, count);
    *read = (struct CellsRead){cells, nw_seen_decorations && is_decorated(bits.pairs)};
    return count;
}

/* The corners, tees and lines of a box, as `acs_map` names them. */
static chtype line_character(wchar_t code) {
    static char names[LAST_BOX_LINE - FIRST_BOX_LINE + 1];
    if (!names[0]) {
        for (const char *name = "lmkjtuvwqxn"; *name; name++) names[CharOf(_nc_wacs[(int)*name]) - FIRST_BOX_LINE] = *name;
    }
    return names[code - FIRST_BOX_LINE] ? (chtype)names[code - FIRST_BOX_LINE] | A_ALTCHARSET : 0;
}

/* As winch. The classes draw lines as Unicode, and so ask for those as `ACS_*` again. */
static inline chtype chtype_of(const cchar_t *cell, bool lines_as_acs) {
    wchar_t code = CharOf(*cell);
    bool is_line = lines_as_acs && (unsigned)code - FIRST_BOX_LINE <= LAST_BOX_LINE - FIRST_BOX_LINE;
    chtype line = is_line ? line_character(code) : 0;
    return (line ? line : (chtype)nw_base_of(code) & A_CHARTEXT) | AttrOf(*cell);
}

/* A chtype has room for the pair that gives a decorated cell its colours, if that is one of the first 256. */
static chtype with_own_pair(chtype value, const cchar_t *cell) {
    return is_decorated(cell->ext_color) ? (value & ~A_COLOR) | ColorPair(oldColor(nw_undecorated(cell->ext_color))) : value;
}

chtype nw_read_chtype(WINDOW *window, bool lines_as_acs) {
    if (!window) return winch(window);
    nw_blank_halves(window, 1);
    const cchar_t *cell = &window->_line[window->_cury].text[window->_curx];
    return with_own_pair(chtype_of(cell, lines_as_acs), cell);
}

/* winchnstr. Returns how many there are, and leaves their address in `read`. */
int nw_read_chtypes(WINDOW *window, int y, int x, int n, bool lines_as_acs, chtype **read) {
    if (!moves_to(window, y, x)) return OUTSIDE;
    int count = columns_left(window, n);
    chtype *values = *read = row_buffer((size_t)count * sizeof *values);
    if (!values) return NO_MEMORY;
    struct Row row = whole_row(window, window->_cury);
    const cchar_t *cells = row.cells + window->_curx;
    for (int i = 0; i < count; i++) {
        /* Most cells are below the lines and are no half, and need nothing more. */
        for (; i < count - 1 && CharOf(cells[i]) < FIRST_BOX_LINE && !WidecExt(cells[i]); i++) {
            values[i] = ((chtype)CharOf(cells[i]) & A_CHARTEXT) | AttrOf(cells[i]);
        }
        if (i < count - 1 && are_halves(cells + i)) {
            chtype character = (chtype)nw_base_of(CharOf(cells[i])) & A_CHARTEXT;
            values[i] = character | AttrOf(cells[i]);
            i++;
            values[i] = character | AttrOf(cells[i]);
        } else {
            if (nw_graphemes) blank_if_broken(row, window->_curx + i);
            values[i] = chtype_of(cells + i, lines_as_acs);
        }
    }
    for (int i = 0; nw_seen_decorations && i < count; i++) values[i] = with_own_pair(values[i], cells + i);
    return count;
}

int nw_read_cell(WINDOW *window, cchar_t *cell) {
    nw_blank_halves(window, 1);
    return win_wch(window, cell);
}

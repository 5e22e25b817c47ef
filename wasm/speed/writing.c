#include <curses.priv.h>

#include <wasm_simd128.h>

#include "writing.h"

/* The facade sets this for a screen on which a character may join the cell before it. */
__attribute__((weak)) bool nw_graphemes;

/* A write in progress. */
typedef struct {
    cchar_t *next, *margin;
    /* The last character's cell, and the place of the cursor at the last combining mark, which ncurses marks as changed. */
    cchar_t *base, *marked;
    attr_t attrs;
    int pair;
    bool has_blank_background;
} Pen;

/* A blank stands for the background, and so do those that ncurses writes over a broken wide character. */
static inline bool has_blank_background(const WINDOW *window) {
    return ISBLANK(window->_nc_bkgd) && !WidecExt(window->_nc_bkgd);
}

static inline bool has_layered_pair(const WINDOW *window) {
    return window->_color >= FIRST_LAYERED_PAIR || window->_nc_bkgd.ext_color >= FIRST_LAYERED_PAIR;
}

/* Gives a cell that is not a plain blank the rendition that ncurses' render_char would. */
static inline void render(const WINDOW *window, cchar_t *cell) {
    int pair = GetPair(*cell);
    if (!pair) pair = GET_WINDOW_PAIR(window);
    if (!pair) pair = GetPair(window->_nc_bkgd);
    AddAttr(*cell, WINDOW_ATTRS(window) | AttrOf(window->_nc_bkgd));
    SetPair(*cell, pair);
}

/* For characters whose own rendition is `attrs` and `pair`. */
static inline Pen start(WINDOW *window, attr_t attrs, int pair) {
    cchar_t *row = window->_line[window->_cury].text;
    cchar_t model = {.attr = attrs, .ext_color = pair};
    render(window, &model);
    return (Pen){row + window->_curx, row + window->_maxx, NULL, NULL, model.attr, model.ext_color, has_blank_background(window)};
}

static inline void finish(WINDOW *window, const Pen *pen) {
    struct ldat *row = &window->_line[window->_cury];
    int x = (int)(pen->next - row->text);
    if (x == window->_curx) return;
    int last = pen->marked == pen->next ? x : x - 1;
    CHANGED_RANGE(row, window->_curx, last);
    window->_curx = (NCURSES_SIZE_T)x;
}

static inline bool put_mark(Pen *pen, wchar_t code) {
    if (!code || !pen->base) return false;
    int used = 1;
    while (used < CCHARW_MAX && pen->base->chars[used]) used++;
    if (used < CCHARW_MAX) pen->base->chars[used] = code;
    pen->marked = pen->next;
    return true;
}

/* Returns false, and writes nothing, for a character that takes ncurses' own code. */
static inline __attribute__((always_inline)) bool put(Pen *pen, wchar_t code) {
    cchar_t *cell = pen->next;
    int width = nw_is_plain(code) ? 1 : nw_width(code);
    if (!pen->has_blank_background && (code == L' ' || width == 2)) return false;
    if (width == 1 && cell < pen->margin) {
        *cell = (cchar_t){pen->attrs, {code}, pen->pair};
        pen->base = pen->next++;
        return true;
    }
    if (width == 0) return put_mark(pen, code);
    /* ncurses blanks a series of right halves that have lost their left. */
    if (width != 2 || cell + 1 >= pen->margin || (isWidecExt(cell[1]) && isWidecExt(cell[2]))) return false;
    cell[0] = (cchar_t){pen->attrs | 1, {code}, pen->pair};
    cell[1] = (cchar_t){pen->attrs | 2, {code}, pen->pair};
    pen->base = cell;
    pen->next += 2;
    return true;
}

/* As `put` for the leading characters that are known to take one column. Its loop makes no call. */
static inline int put_narrow(Pen *pen, const wchar_t *text, int limit) {
    if (!pen->has_blank_background) return 0;
    limit = Min(limit, (int)(pen->margin - pen->next));
    v128_t start = wasm_i32x4_make((int)pen->attrs, 0, 0, 0), end = wasm_i32x4_make(0, 0, 0, pen->pair);
    cchar_t *cell = pen->next;
    int count = 0;
    for (; count < limit && (nw_is_plain(text[count]) || nw_known_width(text[count]) == 1); count++, cell++) {
        wasm_v128_store(&cell->chars[2], end);
        wasm_v128_store(cell, wasm_i32x4_replace_lane(start, 1, text[count]));
    }
    if (count) pen->base = cell - 1;
    pen->next = cell;
    return count;
}

/* With immedok, wadd_wch refreshes after each character. */
int nw_add_run(WINDOW *window, const wchar_t *text, int limit) {
    if (window->_immed || has_layered_pair(window)) return 0;
    Pen pen = start(window, A_NORMAL, 0);
    int count = put_narrow(&pen, text, limit);
    while (count < limit && put(&pen, text[count])) count++;
    finish(window, &pen);
    return count;
}

/* Returns the length of the character at `bytes`, or 0 if it is cut off or is not UTF-8. */
static inline int decode(const unsigned char *bytes, int limit, wchar_t *code) {
    static const wchar_t smallest[] = {[2] = 0x80, [3] = 0x800, [4] = 0x10000};
    int length = *bytes >= 0xf0 ? 4 : *bytes >= 0xe0 ? 3 : 2;
    if (*bytes < 0xc2 || *bytes > 0xf4 || length > limit) return 0;
    *code = *bytes & (0x7f >> length);
    for (int i = 1; i < length; i++) {
        if ((bytes[i] & 0xc0) != 0x80) return 0;
        *code = *code << 6 | (bytes[i] & 0x3f);
    }
    return *code >= smallest[length] && *code <= 0x10ffff ? length : 0;
}

int nw_add_byte_run(WINDOW *window, const char *text, int limit) {
    if (WINDOW_EXT(window, addch_used) || has_layered_pair(window)) return 0;
    Pen pen = start(window, A_NORMAL, 0);
    const unsigned char *bytes = (const unsigned char *)text;
    int count = 0;
    while (count < limit && bytes[count] < 0x80 && put(&pen, bytes[count])) count++;

    const SCREEN *sp = count < limit && bytes[count] >= 0x80 ? _nc_screen_of(window) : NULL;
    if (sp && !sp->_legacy_coding && !nw_graphemes && MB_CUR_MAX > 1) {
        for (int length; count < limit; count += length) {
            wchar_t code = bytes[count];
            length = code < 0x80 ? 1 : decode(bytes + count, limit - count, &code);
            if (!length || !put(&pen, code)) break;
        }
    }
    finish(window, &pen);
    return count;
}

bool nw_add_one(WINDOW *window, const cchar_t *cell) {
    if (cell->chars[1] || WidecExt(*cell) || cell->ext_color >= FIRST_LAYERED_PAIR || has_layered_pair(window)) return false;
    Pen pen = start(window, AttrOf(*cell), GetPair(*cell));
    bool taken = put(&pen, CharOf(*cell));
    finish(window, &pen);
    return taken;
}

/* The text of `cell` in another rendition. */
static inline void store(cchar_t *target, const cchar_t *cell, attr_t attrs, int pair) {
    target->attr = attrs;
    target->chars[0] = cell->chars[0];
    wasm_v128_store(&target->chars[1], wasm_v128_load(&cell->chars[1]));
    target->ext_color = pair;
}

/* The loop makes no call, as one would cost every cell its registers. So a width that is not known yet ends it. */
int nw_store_cells(WINDOW *window, const cchar_t *cells, int limit, int *filled) {
    cchar_t *const first = window->_line[window->_cury].text + window->_curx, *target = first;
    const cchar_t *const end = first + (window->_maxx + 1 - window->_curx), *cell = cells;
    cchar_t own = {0};
    render(window, &own);
    const bool blanks_are_usual = ISBLANK(window->_nc_bkgd);
    if (has_layered_pair(window) || WidecExt(own)) limit = 0;
    for (; cell < cells + limit && target < end; cell++) {
        wchar_t code = CharOf(*cell);
        int pair = GetPair(*cell), width = code < FIRST_WIDE_CODE ? 1 : nw_known_width(code);
        if (!code || WidecExt(*cell) || pair >= FIRST_LAYERED_PAIR || width == WIDTH_NOT_KNOWN) break;
        if (code == L' ' && !blanks_are_usual) break;
        if (!pair) pair = own.ext_color;
        attr_t attrs = ((cell->attr | own.attr) & ~A_COLOR) | ColorPair(oldColor(pair));
        if (width == 2) {
            if (target + 1 == end) break;
            store(target++, cell, attrs | 1, pair);
            attrs |= 2;
        }
        store(target++, cell, attrs, pair);
    }
    *filled = (int)(target - first);
    return (int)(cell - cells);
}

/* Reading a row as UTF-16, which is what the host makes a string from fastest. A stand-in gives its text. */
#include "clusters.h"
#include "cursor_row.h"
#include "halves.h"
#include "row_buffer.h"

/* Room for any cell but one with a long stand-in. */
enum { UNITS_PER_CELL = 2 * CCHARW_MAX + SHORT_STAND_IN_UNITS };
enum { FIRST_SURROGATE = 0xd800, SECOND_SURROGATE = 0xdc00, SURROGATES = 0x800, FIRST_IN_TWO_UNITS = 0x10000 };

/* Text that is being put together in the row buffer. `start` is null once memory has run out. */
struct Text {
    uint16_t *start, *end;
};

/* The same text, with room for so many more units. */
static struct Text with_room(struct Text text, size_t units) {
    size_t length = (size_t)(text.end - text.start);
    uint16_t *start = row_buffer((length + units) * sizeof *start);
    return (struct Text){start, start ? start + length : NULL};
}

static inline uint16_t *put_code(uint16_t *end, uint32_t code) {
    if (code >= FIRST_IN_TWO_UNITS) {
        *end++ = (uint16_t)(FIRST_SURROGATE + ((code - FIRST_IN_TWO_UNITS) >> 10));
        code = SECOND_SURROGATE + (code & 0x3ff);
    } else if (code - FIRST_SURROGATE < SURROGATES) {
        /* Only a dump can have put one there. */
        code = 0xfffd;
    }
    *end = (uint16_t)code;
    return end + 1;
}

/* Adds a cell's text, and keeps room for those after it, up to `last`. */
__attribute__((always_inline))
static inline struct Text put_cell(struct Text text, const cchar_t *cell, const cchar_t *last) {
    const struct StandIn *stand_in = stand_in_for(CharOf(*cell));
    if (!stand_in) {
        if (!CharOf(*cell)) return text;
        text.end = put_code(text.end, (uint32_t)CharOf(*cell));
    } else if (stand_in->length <= SHORT_STAND_IN_UNITS) {
        memcpy(text.end, stand_in->text, SHORT_STAND_IN_UNITS * sizeof *text.end);
        text.end += stand_in->length;
    } else {
        text = with_room(text, stand_in->length + (size_t)(last + 1 - cell) * UNITS_PER_CELL);
        for (size_t i = 0; text.start && i < stand_in->length; i++) *text.end++ = stand_in->text[i];
    }
    for (int i = 1; i < CCHARW_MAX && cell->chars[i] && text.start; i++) {
        text.end = put_code(text.end, (uint32_t)cell->chars[i]);
    }
    return text;
}

static int code_points_in(const cchar_t *cell) {
    const struct StandIn *stand_in = stand_in_for(CharOf(*cell));
    int count = 0;
    while (count < CCHARW_MAX && cell->chars[count]) count++;
    return stand_in ? count - 1 + stand_in->code_points : count;
}

/* Where the whole cells that have no more than `n` code points end, or ERR if the first has more. */
static int end_of_first(struct Row row, int x, int end, int n) {
    for (int left = n; x < end && left > 0; x++) {
        if (nw_graphemes) blank_if_broken(row, x);
        int count = isWidecExt(row.cells[x]) ? 0 : code_points_in(row.cells + x);
        if (count > left) return left == n ? ERR : x;
        left -= count;
    }
    return x;
}

/* A quick test for one character of one column, which is one unit. */
static inline bool is_simple(const cchar_t *cell) {
    return !(WidecExt(*cell) | cell->chars[1]) && (uint32_t)CharOf(*cell) - 1 < FIRST_SURROGATE - 1;
}

/* winnwstr. Returns the text's length, and leaves its address in `read`. */
int nw_read_text(WINDOW *window, int y, int x, int n, uint16_t **read) {
    if (!moves_to(window, y, x)) return OUTSIDE;
    struct Row row = whole_row(window, window->_cury);
    int end = window->_maxx + 1;
    x = window->_curx;
    if (n >= 0 && (end = end_of_first(row, x, end, n)) == ERR) return ERR;
    struct Text text = with_room((struct Text){0}, (size_t)(end - x) * UNITS_PER_CELL);
    const cchar_t *const last = row.cells + end - 1;
    for (const cchar_t *cell = row.cells + x; cell <= last && text.start; cell++) {
        while (cell < last && is_simple(cell)) *text.end++ = (uint16_t)CharOf(*cell++);
        for (; cell < last && are_halves(cell) && text.start; cell += 2) text = put_cell(text, cell, last);
        if (cell > last || !text.start) break;
        if (nw_graphemes) blank_if_broken(row, (int)(cell - row.cells));
        if (!isWidecExt(*cell)) text = put_cell(text, cell, last);
    }
    *read = text.start;
    return text.start ? (int)(text.end - text.start) : NO_MEMORY;
}

static inline bool shows_as_one_unit(const cchar_t *cell) {
    bool is_narrow = nw_is_plain(CharOf(*cell)) || nw_known_width(CharOf(*cell)) == 1;
    return is_simple(cell) && is_narrow && !(AttrOf(*cell) & A_ALTCHARSET);
}

/*
 * A whole row as it shows, for a search. `starts` gets the index in the text at which each column's cell starts.
 * Returns the text's length, and leaves its address in `read`. The cursor stays where it is.
 */
int nw_read_shown_text(const WINDOW *window, int y, int *starts, uint16_t **read) {
    struct Row row = {window->_line[y].text, 0, window->_maxx};
    struct Text text = with_room((struct Text){0}, (size_t)(row.last + 1) * UNITS_PER_CELL);
    for (int x = 0; x <= row.last && text.start; x++) {
        for (; x < row.last && shows_as_one_unit(row.cells + x); x++) {
            starts[x] = (int)(text.end - text.start);
            *text.end++ = (uint16_t)CharOf(row.cells[x]);
        }
        for (; x < row.last && are_halves(row.cells + x) && text.start; x += 2) {
            starts[x] = starts[x + 1] = (int)(text.end - text.start);
            text = put_cell(text, row.cells + x, row.cells + row.last);
        }
        if (x > row.last || !text.start) break;
        /* No whole character of two columns starts or ends here. */
        const cchar_t *cell = row.cells + x;
        wchar_t shown = shown_at(row, x);
        starts[x] = (int)(text.end - text.start);
        if (shown == SHOWS_NOTHING) *text.end++ = L' ';
        else if (shown != CharOf(*cell)) *text.end++ = (uint16_t)shown;
        else text = put_cell(text, cell, row.cells + row.last);
    }
    *read = text.start;
    return text.start ? (int)(text.end - text.start) : NO_MEMORY;
}

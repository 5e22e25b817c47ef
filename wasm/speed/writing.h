/*
 * Writing text in runs. Each takes the leading printable characters that end short of the window's margin, with their
 * combining marks, does what ncurses would do for them, and returns how much it took. The caller runs _nc_synchook.
 */
#pragma once
#include "common/width.h"

/* In the facade, pairs from this one up add to each other (facade/decorations.h). They take ncurses' own code. */
enum { FIRST_LAYERED_PAIR = 100 << 24 };

/* As wadd_wch. Takes at most `limit` characters. */
int nw_add_run(WINDOW *window, const wchar_t *text, int limit);

/* As waddch for each byte. Takes at most `limit` bytes, and only whole characters. */
int nw_add_byte_run(WINDOW *window, const char *text, int limit);

/* As wadd_wch, for one cell with a rendition of its own. Returns whether it took it. */
bool nw_add_one(WINDOW *window, const cchar_t *cell);

/*
 * As the loop of wadd_wchnstr, from the cursor: takes the leading cells, at most `limit`, that fit and need nothing
 * unusual. `filled` gets how many columns they take. The caller marks those as changed.
 */
int nw_store_cells(WINDOW *window, const cchar_t *cells, int limit, int *filled);

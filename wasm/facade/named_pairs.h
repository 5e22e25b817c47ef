/*
 * The colour pairs of named styles. Their numbers lie far above any that init_pair takes, and ncurses carries them in
 * its cells as it does any other. Most are their two colours, packed, so they need no table and mean the same on every
 * screen. Those whose colours do not fit in the number are kept in pair_table.h, as are those of decorations.h.
 *
 *   bit 30  set   bits 29-24  the kind   bits 23-0  colours, or an index into the table
 */
#pragma once
#include <curses.priv.h>

/* A colour is COLOR_DEFAULT, a palette number, or RGB_COLOR | 0xRRGGBB. */
enum nw_named_pair_constants {
    RGB_COLOR = 1 << 24,
    INHERITED_COLOR = -2,
    FIRST_NAMED_PAIR = 1 << 30,
    FIRST_TABLE_PAIR = FIRST_NAMED_PAIR + RGB_COLOR,
    FIRST_DECORATED_PAIR = FIRST_NAMED_PAIR + 36 * RGB_COLOR,
    LAST_NAMED_PAIR = FIRST_DECORATED_PAIR + RGB_COLOR - 1,
    NAMED_PAIRS_NOT_STARTED = -1,
    NAMED_PAIRS_FULL = -2,
};

struct Colors {
    int fg, bg;
};

/* The colours of any pair, named or not. */
struct Colors colors_of_pair(int pair);

/* Whether the terminal takes 24-bit colours, whatever its description says. */
bool shows_rgb(void);

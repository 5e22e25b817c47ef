#include "named_pairs.h"

#include "decorations.h"
#include "pair_table.h"

/* The kinds of named pair. */
enum {
    BASIC_COLORS = 17, /* the default and the first sixteen */
    BOTH_IN_PALETTE = 0,
    IN_TABLE = 1,
    RGB_ON_BASIC = 2,
    BASIC_ON_RGB = RGB_ON_BASIC + BASIC_COLORS,
    DECORATED = BASIC_ON_RGB + BASIC_COLORS,
    PAYLOAD = RGB_COLOR - 1,
};
_Static_assert(FIRST_DECORATED_PAIR == FIRST_NAMED_PAIR + DECORATED * RGB_COLOR, "the host goes by this");

static enum { NOT_STARTED, NO_COLORS, AS_DESCRIBED, WITH_RGB } state;

static int pack(int kind, int payload) {
    return FIRST_NAMED_PAIR | kind << 24 | (payload & PAYLOAD);
}

static int pair_for(int fg, int bg) {
    if (fg < RGB_COLOR && bg < RGB_COLOR) return pack(BOTH_IN_PALETTE, (fg + 1) << 12 | (bg + 1));
    if (bg + 1 < BASIC_COLORS) return pack(RGB_ON_BASIC + bg + 1, fg);
    if (fg + 1 < BASIC_COLORS) return pack(BASIC_ON_RGB + fg + 1, bg);
    return pair_meaning((struct Meaning){.colors = {fg, bg}});
}

/* In a direct-colour description, all but the first eight numbers are 0xRRGGBB. */
static int from_curses(int color) {
    return color < 0 ? COLOR_DEFAULT : SP->_direct_color.value && color >= 8 ? RGB_COLOR | color : color & 255;
}

static int from_palette_field(int field) {
    return Min(field & 0xfff, 256) - 1;
}

struct Colors colors_of_pair(int pair) {
    struct Colors colors = {COLOR_DEFAULT, COLOR_DEFAULT};
    pair = nw_undecorated(pair);
    if (pair < FIRST_NAMED_PAIR) {
        if (pair > 0 && pair < SP->_pair_alloc) _nc_pair_content(SP, pair, &colors.fg, &colors.bg);
        return (struct Colors){from_curses(colors.fg < 0 ? SP->_default_fg : colors.fg),
                               from_curses(colors.bg < 0 ? SP->_default_bg : colors.bg)};
    }
    int kind = (pair - FIRST_NAMED_PAIR) >> 24, rgb = RGB_COLOR | (pair & PAYLOAD);
    if (kind == BOTH_IN_PALETTE) return (struct Colors){from_palette_field(pair >> 12), from_palette_field(pair)};
    if (kind == IN_TABLE) return meaning_of(pair) ? meaning_of(pair)->colors : colors;
    if (kind < BASIC_ON_RGB) return (struct Colors){rgb, kind - RGB_ON_BASIC - 1};
    return (struct Colors){kind - BASIC_ON_RGB - 1, rgb};
}

int nw_pair_color(int pair, bool background) {
    return background ? colors_of_pair(pair).bg : colors_of_pair(pair).fg;
}

/* The same, as the terminal shows it: nothing until colours are started, and black for a pair that was never set. */
int nw_shown_color(int pair, bool background) {
    if (!SP->_coloron || max_colors <= 0) return COLOR_DEFAULT;
    pair = nw_undecorated(pair);
    return pair >= SP->_pair_alloc && pair < SP->_pair_limit ? COLOR_BLACK : nw_pair_color(pair, background);
}

/* What init_color has made of a palette colour, as 0xRRGGBB, or -1 if it has left it alone. */
int nw_changed_color(int color) {
    if (!SP->_color_table || color >= SP->_color_count || !SP->_color_table[color].init) return -1;
    const color_t *entry = &SP->_color_table[color];
    return entry->r * 255 / 1000 << 16 | entry->g * 255 / 1000 << 8 | entry->b * 255 / 1000;
}

bool shows_rgb(void) {
    return state == WITH_RGB || SP->_direct_color.value;
}

/* Starts colours if the application has not, and in such a way that what it has drawn looks the same. */
void nw_start_named_pairs(bool allows_colors, bool allows_rgb) {
    if (allows_colors && !SP->_coloron) {
        use_default_colors();
        start_color();
    }
    allows_rgb |= !strncmp(termname(), "xtermjs", strlen("xtermjs"));
    state = !allows_colors || !has_colors() ? NO_COLORS : allows_rgb ? WITH_RGB : AS_DESCRIBED;
}

/* `base` in other colours. An INHERITED_COLOR is its own or, if it has none, that of the window's background. */
int nw_named_pair(const WINDOW *window, int base, int fg, int bg) {
    if (state <= NO_COLORS) return state == NO_COLORS ? nw_recolored(base, 0) : NAMED_PAIRS_NOT_STARTED;
    if (fg == INHERITED_COLOR || bg == INHERITED_COLOR) {
        struct Colors inherited = colors_of_pair(nw_undecorated(base) || !window ? base : GetPair(window->_nc_bkgd));
        if (fg == INHERITED_COLOR) fg = inherited.fg;
        if (bg == INHERITED_COLOR) bg = inherited.bg;
    }
    int colors = pair_for(fg, bg);
    return colors < 0 || !is_decorated(base) ? colors : nw_recolored(base, colors);
}

int nw_window_pair(const WINDOW *window) {
    return GET_WINDOW_PAIR(window);
}

int nw_background_pair(const WINDOW *window) {
    return GetPair(window->_nc_bkgd);
}

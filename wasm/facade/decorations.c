#include "decorations.h"

#include <tic.h>

#include "commands.h"
#include "pair_table.h"
#include "speed/writing.h"

/* For nw_decorate, in place of true or false. */
enum nw_decoration_constants { STRUCK_AS_BEFORE = -1 };

_Static_assert((int)FIRST_DECORATED_PAIR == FIRST_LAYERED_PAIR, "the faster loops must leave these alone");

bool nw_seen_decorations;

int __real_vid_puts_sp(SCREEN *sp, attr_t attrs, NCURSES_PAIRS_T short_pair, void *pair, NCURSES_SP_OUTC send);
int __real__nc_scrolln_sp(SCREEN *sp, int n, int top, int bottom, int last);

/* A number that was kept too long, or that comes from another screen, is pair 0. */
static struct Meaning parts_of(int pair) {
    if (!is_decorated(pair)) return (struct Meaning){.base = pair};
    return meaning_of(pair) ? *meaning_of(pair) : (struct Meaning){0};
}

static int pair_of(struct Meaning parts) {
    if (!parts.struck && !parts.link) return parts.base;
    nw_seen_decorations = true;
    return pair_meaning(parts);
}

/* For where ncurses has no way to report that memory has run out. */
static int pair_or_colors(struct Meaning parts) {
    int pair = pair_of(parts);
    return pair < 0 ? parts.base : pair;
}

int nw_undecorated(int pair) {
    return is_decorated(pair) ? parts_of(pair).base : pair;
}

bool nw_is_struck(int pair) {
    return parts_of(pair).struck;
}

const char *nw_link_of(int pair) {
    return parts_of(pair).link;
}

/* `link` is null to keep the pair's own, and empty for none. Returns a pair, or NAMED_PAIRS_FULL. */
int nw_decorate(int pair, int struck, const char *link) {
    struct Meaning parts = parts_of(pair);
    if (struck != STRUCK_AS_BEFORE) parts.struck = struck;
    if (link) parts.link = *link ? link : NULL;
    return pair_of(parts);
}

int nw_recolored(int pair, int colors) {
    struct Meaning parts = parts_of(pair);
    parts.base = nw_undecorated(colors);
    return pair_or_colors(parts);
}

static struct Meaning layered(struct Meaning top, struct Meaning under) {
    if (!top.base) top.base = under.base;
    if (!top.link) top.link = under.link;
    top.struck |= under.struck;
    return top;
}

int nw_layered_pair(int top, int under) {
    if (!top || !under) return top | under;
    if (nw_undecorated(top) && !is_decorated(under)) return top;
    return pair_or_colors(layered(parts_of(top), parts_of(under)));
}

int rendered_pair(const WINDOW *window, int pair) {
    return nw_layered_pair(nw_layered_pair(pair, GET_WINDOW_PAIR(window)), GetPair(window->_nc_bkgd));
}

int pair_on_new_background(int pair, int before, int after) {
    struct Meaning own = parts_of(pair), old = parts_of(before);
    if (own.base == old.base) own.base = 0;
    if (is_same_link(own.link, old.link)) own.link = NULL;
    own.struck &= !old.struck;
    return pair_or_colors(layered(own, parts_of(after)));
}

static void send_strikethrough(SCREEN *sp, bool on, NCURSES_SP_OUTC send) {
    const char *start = tigetstr("smxx"), *end = tigetstr("rmxx");
    if (VALID_STRING(start) && VALID_STRING(end)) tputs_sp(sp, on ? start : end, 1, send);
}

/* ncurses is shown only the colours' pairs. Whatever it sends may end the strikethrough, but nothing ends a link. */
static int change_decorations(SCREEN *sp, attr_t attrs, int pair, NCURSES_SP_OUTC send) {
    struct Meaning shown = parts_of(GET_SCREEN_PAIR(sp)), wanted = parts_of(pair);
    if (shown.struck && !wanted.struck) send_strikethrough(sp, false, send);
    SetPair(SCREEN_ATTRS(sp), shown.base);
    attrs = (attrs & ALL_BUT_COLOR) | ColorPair(oldColor(wanted.base));
    int status = __real_vid_puts_sp(sp, attrs, 0, &wanted.base, send);
    SetPair(SCREEN_ATTRS(sp), pair);
    if (wanted.struck) send_strikethrough(sp, true, send);
    if (!is_same_link(shown.link, wanted.link)) send_link(wanted.link);
    return status;
}

int __wrap_vid_puts_sp(SCREEN *sp, attr_t attrs, NCURSES_PAIRS_T short_pair, void *pair, NCURSES_SP_OUTC send) {
    if (nw_seen_decorations && pair && (is_decorated(*(int *)pair) || is_decorated(GET_SCREEN_PAIR(sp)))) {
        return change_decorations(sp, attrs, *(int *)pair, send);
    }
    return __real_vid_puts_sp(sp, attrs, short_pair, pair, send);
}

/*
 * xterm.js forgets a link when the rows that it was drawn on go, and loses count of those when a part of the screen
 * scrolls. So every link is sent again after a scroll: its cells in curscr get a pair that no other cell has.
 */
int __wrap__nc_scrolln_sp(SCREEN *sp, int n, int top, int bottom, int last) {
    int status = __real__nc_scrolln_sp(sp, n, top, bottom, last);
    for (int y = 0; nw_seen_decorations && status == OK && y <= curscr->_maxy; y++) {
        struct ldat *row = &curscr->_line[y];
        for (int x = 0; x <= curscr->_maxx; x++) {
            if (!nw_link_of(row->text[x].ext_color)) continue;
            row->text[x].ext_color = FIRST_DECORATED_PAIR;
            CHANGED_CELL(row, x);
        }
    }
    return status;
}

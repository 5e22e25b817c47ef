/*
 * Strikethrough and links. Every attribute bit is taken, so a cell carries these in its pair: a decorated pair stands
 * for another pair, which gives the colours, and for the decorations. patches/facade/decorations.patch makes them act
 * as attributes do. They add up from a character, its window and the background, and the colours follow init_pair and
 * bkgd as if they were bare.
 */
#pragma once
#include "named_pairs.h"

/* False until there has been a decorated pair. */
extern bool nw_seen_decorations;

static inline bool is_decorated(int pair) {
    return pair >= FIRST_DECORATED_PAIR;
}

/* Either may be null, for no link. */
static inline bool is_same_link(const char *a, const char *b) {
    return a == b || (a && b && !strcmp(a, b));
}

/* The pair that gives a pair's colours, and what it has besides. A link is good until the next pair is made. */
int nw_undecorated(int pair);
bool nw_is_struck(int pair);
const char *nw_link_of(int pair);

/* The decorations of `pair` on the colours of `colors`. */
int nw_recolored(int pair, int colors);

/* The decorations of both, on the colours of `top` if it has any. */
int nw_layered_pair(int top, int under);

/* The pair in which a window stores a character that has `pair`. */
int rendered_pair(const WINDOW *window, int pair);

/* A cell's pair once bkgd has changed the background's from `before` to `after`. */
int pair_on_new_background(int pair, int before, int after);

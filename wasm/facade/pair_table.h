/* The pairs that stand for more than their number can hold. Those that are no longer in use are collected. */
#pragma once
#include "named_pairs.h"

/* Either two colours, or another pair with at least one decoration. What does not apply is zero. */
struct Meaning {
    struct Colors colors;
    int base;
    bool struck;
    const char *link;
};

/* Returns the pair, or NAMED_PAIRS_FULL. The table makes its own copy of a link. */
int pair_meaning(struct Meaning meaning);

/* Null for a pair that is not in the table. It is good until the next call of pair_meaning. */
const struct Meaning *meaning_of(int pair);

/* Says that a pair has been handed to the host, which may write it back when no window has it any more. */
void nw_keep_pair(int pair);
/* Likewise for the colours of cells. The host is given their decorations by name. */
void keep_pairs_of(const cchar_t *cells, int count);

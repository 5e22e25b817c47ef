#pragma once
#include <stdbool.h>
#include <stddef.h>

/* False until a two-column character has been measured; until then no window can hold one. */
extern bool nw_seen_wide;

/* Printable ASCII: one column and one byte. */
static inline bool nw_is_plain(wchar_t code) {
    return (unsigned)code - ' ' < 0x7f - ' ';
}

static inline int nw_plain_prefix(const wchar_t *text, int limit) {
    int count = 0;
    while (count < limit && nw_is_plain(text[count])) count++;
    return count;
}

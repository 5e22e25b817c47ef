#pragma once
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* False until a two-column character has been measured; until then no window can hold one. */
extern bool nw_seen_wide;

/* Code points past Unicode's last stand in for text that a cell cannot hold (facade/stand_ins.c).
   Those below `nw_stand_in_end` are in use, and in a C program none is. The odd ones take two columns. */
enum nw_stand_in_constants { NW_FIRST_STAND_IN = 0x110000 };
extern uint32_t nw_stand_in_end;

static inline bool nw_is_stand_in(wchar_t code) {
    return (uint32_t)code >= NW_FIRST_STAND_IN && (uint32_t)code < nw_stand_in_end;
}

/* Two bits for each code point of the first two planes: its width plus one, or 0 until it has been looked up. */
#define NW_REMEMBERED_CODES 0x20000u
extern uint8_t nw_remembered_widths[NW_REMEMBERED_CODES / 4];

int nw_look_up_width(wchar_t code);

/* No character before the first of Hangul takes two columns. */
enum { FIRST_WIDE_CODE = 0x1100 };
enum { WIDTH_NOT_KNOWN = -1 };

/* wcwidth, if that takes no call. A control's is never known. */
static inline int nw_known_width(wchar_t code) {
    uint32_t index = (uint32_t)code;
    if (index < NW_REMEMBERED_CODES) return ((nw_remembered_widths[index / 4] >> (index % 4 * 2)) & 3) - 1;
    return nw_is_stand_in(code) && nw_seen_wide ? 1 + (code & 1) : WIDTH_NOT_KNOWN;
}

/* wcwidth, for loops over cells. */
static inline int nw_width(wchar_t code) {
    int known = nw_known_width(code);
    return known == WIDTH_NOT_KNOWN ? nw_look_up_width(code) : known;
}

/* Printable ASCII: one column and one byte. */
static inline bool nw_is_plain(wchar_t code) {
    return (unsigned)code - ' ' < 0x7f - ' ';
}

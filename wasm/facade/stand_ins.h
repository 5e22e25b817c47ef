/* Text that a cell cannot hold is given to ncurses as one code point past Unicode's last. ts/curses/memory/stand-ins.ts
   makes and frees them; this side keeps their text, for reads, and what the terminal is sent in its place. */
#pragma once
#include "common/width.h"

/* So many units of any stand-in's text can be read, however short it is. */
enum { SHORT_STAND_IN_UNITS = 8 };

struct StandIn {
    wchar_t base;
    bool disputed;
    int code_points;
    /* Of the text in units, and of what is sent in bytes. */
    size_t length, size;
    /* UTF-16, and after it the bytes that are sent. */
    uint16_t text[];
};

/* Addresses, negated: the collector would take some of them for stand-ins that are in use. */
extern intptr_t *nw_stand_ins;

/* Null for a code that is not a stand-in. */
static inline const struct StandIn *stand_in_for(wchar_t code) {
    return nw_is_stand_in(code) ? (struct StandIn *)-nw_stand_ins[(uint32_t)code - NW_FIRST_STAND_IN] : NULL;
}

/* Whether there has ever been one whose width the terminal may see differently, and whether this one is such. */
extern bool nw_seen_disputed;
bool nw_is_disputed(wchar_t code);

/* The first code point of what a stand-in stands for. Any other code is returned as it is. */
static inline wchar_t nw_base_of(wchar_t code) {
    return stand_in_for(code) ? stand_in_for(code)->base : code;
}

/* The stand-in that these bytes start with, spelt in the pattern of UTF-8, or 0. */
wchar_t nw_read_stand_in(const char *bytes, size_t count);

/* Sends output to the terminal, with text in place of each stand-in. */
void nw_write_expanded(const char *bytes, size_t count);

/* A copy of a string with text in place of each stand-in, which the caller frees. */
char *nw_expanded(const char *text);

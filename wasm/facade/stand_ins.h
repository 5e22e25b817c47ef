/* Text that a cell cannot hold is given to ncurses as one code point past Unicode's last. ts/curses/memory/stand-ins.ts keeps
   the text; this side keeps what the terminal is sent in its place. */
#pragma once
#include "common/width.h"

/* Whether there has ever been one whose width the terminal may see differently, and whether this one is such. */
extern bool nw_seen_disputed;
bool nw_is_disputed(wchar_t code);

/* The first code point of what a stand-in stands for. Any other code is returned as it is. */
wchar_t nw_base_of(wchar_t code);

/* The stand-in that these bytes start with, spelt in the pattern of UTF-8, or 0. */
wchar_t nw_read_stand_in(const char *bytes, size_t count);

/* Sends output to the terminal, with text in place of each stand-in. */
void nw_write_expanded(const char *bytes, size_t count);

/* A copy of a string with text in place of each stand-in, which the caller frees. */
char *nw_expanded(const char *text);

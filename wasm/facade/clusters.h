/* For patches/facade/whole-clusters.patch: the places where ncurses itself puts text together from pieces. */
#pragma once
#include <curses.priv.h>

#include "stand_ins.h"

/* Whether a cell is a whole grapheme cluster on this screen. */
extern bool nw_graphemes;

/* waddch has made a character from bytes. Returns false if it has joined the cell before the cursor. */
bool nw_starts_cluster(WINDOW *window, cchar_t *cell);

/* A character typed after `previous`, which is 0 at the start of a line. Returns whether it now stands for both. */
bool nw_joins_typed(wint_t previous, wint_t *code);

void nw_replace_text(WINDOW *window, int y, int x, const cchar_t *text);
void nw_move_to_cell_start(WINDOW *window);

/* Ends a write, and notes whether it filled the cell past which the cursor cannot move. */
int nw_wrote(WINDOW *window, int status);

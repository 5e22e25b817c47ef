#pragma once
#include <curses.priv.h>

/* Makes blanks of both halves of a wide character that lies across the left side of column `x`. */
void nw_split_at(WINDOW *window, int y, int x);

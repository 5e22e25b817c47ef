#include <curses.priv.h>

#include "repair.h"
#include "width.h"

static bool is_whole_pair(const cchar_t *left) {
    cchar_t right = *left;
    SetWidecExt(right, 1);
    return isWidecBase(*left) && CharEq(right, left[1]);
}

static void repair_row(struct ldat *row, int last) {
    for (int x = 0; x <= last; x++) {
        cchar_t *cell = &row->text[x];
        bool wide = wcwidth(CharOf(*cell)) == 2;
        if (!wide && !WidecExt(*cell)) continue;
        if (wide && x < last && isWidecBase(*cell) && isWidecExt(cell[1]) && CharOf(cell[1]) == CharOf(*cell)) {
            /* chgat or a combining mark may have reached one half only: the left one counts. */
            if (!is_whole_pair(cell)) {
                cell[1] = *cell;
                SetWidecExt(cell[1], 1);
                CHANGED_RANGE(row, x, x + 1);
            }
            x++;
            continue;
        }
        if (wide || isWidecExt(*cell)) {
            memset(cell->chars, 0, sizeof cell->chars);
            cell->chars[0] = L' ';
        }
        cell->attr &= ~A_CHARTEXT;
        CHANGED_CELL(row, x);
    }
}

/* wredrawln zeroes a window's columns in curscr. Where that splits a wide character, both halves must be sent. */
static void forget_split_characters(cchar_t *text, int last) {
    for (int x = 0; x < last; x++) {
        if (isWidecBase(text[x]) && !CharOf(text[x + 1])) text[x] = text[x + 1];
        else if (isWidecExt(text[x + 1]) && !CharOf(text[x])) text[x + 1] = text[x];
    }
}

void nw_blank_broken_characters(WINDOW *screen) {
    if (!nw_seen_wide) return;
    for (int y = 0; y <= screen->_maxy; y++) {
        if (screen->_line[y].firstchar != _NOCHANGE || screen->_clear || curscr->_clear) {
            repair_row(&screen->_line[y], screen->_maxx);
        }
        if (y <= curscr->_maxy && curscr->_line[y].firstchar != _NOCHANGE) {
            forget_split_characters(curscr->_line[y].text, curscr->_maxx);
        }
    }
}

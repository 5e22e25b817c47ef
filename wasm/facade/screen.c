/* Starting, sizing and asking about the one screen of this instance. */
#include <curses.priv.h>

#include <locale.h>
#include <malloc.h>

#include "facade.h"
#include "modes.h"

enum { ESCAPE_DELAY_MS = 25, LONGEST_LINE = 65536, FIRST_EXTRA_KEY = 1024 };

static WINDOW *ripped_lines[N_RIPS];
static int ripped_count;

static int keep_ripped_line(WINDOW *line, int cols) {
    (void)cols;
    if (ripped_count < N_RIPS) ripped_lines[ripped_count++] = line;
    return OK;
}

int nw_ripoffline(int side) {
    return ripoffline(side, keep_ripped_line);
}

WINDOW *nw_ripped_line(int index) {
    return index < ripped_count ? ripped_lines[index] : NULL;
}

void nw_add_key(const char *sequence, int code) {
    if (key_defined(sequence) == 0) _nc_add_to_try(&SP->_keytry, sequence, (unsigned)code);
}

/* terminfo has one slot a key, but xterm has two cursor modes and fifteen sets of modifiers. */
static void add_xterm_keys(void) {
    static const char *const modified[] = {"1A",  "1B",  "1C",  "1D",  "1H",  "1F",  "1P", "1Q", "1R", "1S", "2~",
                                           "3~",  "5~",  "6~",  "15~", "17~", "18~", "19~", "20~", "21~", "23~", "24~"};
    static const int cursor_keys[] = {KEY_UP, KEY_DOWN, KEY_RIGHT, KEY_LEFT, KEY_HOME, KEY_END};
    int code = FIRST_EXTRA_KEY;
    char sequence[16];
    for (size_t key = 0; key < SIZEOF(modified); key++) {
        size_t digits = strlen(modified[key]) - 1;
        char final = modified[key][digits];
        if (key < SIZEOF(cursor_keys)) nw_add_key((char[]){'\033', '[', final, 0}, cursor_keys[key]);
        for (int modifiers = 2; modifiers <= 16; modifiers++) {
            snprintf(sequence, sizeof sequence, "\033[%.*s;%d%c", (int)digits, modified[key], modifiers, final);
            nw_add_key(sequence, code++);
        }
    }
}

int nw_start(const char *term) {
    setlocale(LC_ALL, "C.UTF-8");
    if (!newterm(term, stdout, stdin)) return ERR;
    def_prog_mode();
    nw_install_hooks();
    set_escdelay(ESCAPE_DELAY_MS);
    _nc_globals.getstr_limit = LONGEST_LINE + 1;
    /* Until its first endwin ncurses flushes at each cursor move, and it polls for keys while it draws. */
    SP->_endwin = ewRunning;
    typeahead(-1);
    _nc_init_keytry(SP);
    SP->_tried = TRUE;
    if (key_defined("\033[<") == KEY_MOUSE) add_xterm_keys();
    _nc_flush();
    return OK;
}

/* Soft labels and ripped-off lines. ncurses loses track of its windows on a screen with no other row. */
int nw_reserved_rows(void) {
    return screen_lines(SP) - SP->_lines_avail;
}

int nw_rows_ripped_off_top(void) {
    return SP->_topstolen;
}

/* resizeterm without its KEY_RESIZE, which the reader adds when a key is asked for. */
int nw_follow_terminal(int rows, int cols) {
    short tail = SP->_fifotail;
    SP->_fifotail = -1;
    int status = resizeterm(Max(rows, nw_reserved_rows() + 1), cols);
    SP->_fifotail = tail;
    return status;
}

int nw_mvcur(int old_y, int old_x, int y, int x) {
    if (old_y >= LINES || old_x >= COLS || y < 0 || y >= LINES || x < 0 || x >= COLS) return ERR;
    int status = mvcur(old_y, old_x, y, x);
    _nc_flush();
    return status;
}

/* wrefresh, or for a pad prefresh to where it was last shown. */
int nw_refresh_in_place(WINDOW *window) {
    const struct pdat *at = &window->_pad;
    if (!is_pad(window)) return wrefresh(window);
    return prefresh(window, at->_pad_y, at->_pad_x, at->_pad_top, at->_pad_left, at->_pad_bottom, at->_pad_right);
}

/* The library says OK for no window, and leaves `background` as it was. */
int nw_getbkgrnd(WINDOW *window, cchar_t *background) {
    return window ? wgetbkgrnd(window, background) : ERR;
}

void nw_getsyx(int *y, int *x) {
    getsyx(*y, *x);
}

void nw_setsyx(int y, int x) {
    setsyx(y, x);
}

WINDOW *nw_stdscr(void) { return stdscr; }
WINDOW *nw_curscr(void) { return curscr; }
WINDOW *nw_newscr(void) { return newscr; }
int nw_lines(void) { return LINES; }
int nw_cols(void) { return COLS; }
int nw_colors(void) { return COLORS; }
int nw_color_pairs(void) { return COLOR_PAIRS; }
int nw_tabsize(void) { return TABSIZE; }

size_t nw_heap_in_use(void) {
    return (size_t)mallinfo().uordblks;
}

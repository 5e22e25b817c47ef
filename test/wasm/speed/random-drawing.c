/*
 * Draws at random in one alphabet, and prints the terminal's output along with each window's cells and marks of change.
 * Usage: random-drawing SEED FIRST_CODE CODE_COUNT TERM...
 */
#include <curses.h>
#include <locale.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <term.h>
#include <unistd.h>

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

enum { STEPS = 2500, PAIRS = 300, LONGEST = 60, WINDOWS = 3 };

static uint32_t state;
static int first_code, code_count;

static int below(int limit) {
    state = state * 1664525u + 1013904223u;
    return (int)((state >> 8) % (uint32_t)limit);
}

static wchar_t any_character(void) {
    static const wchar_t others[] = L"   ab~\t\n\001é\u0301\u0e34日─😀";
    return below(5) ? first_code + below(code_count) : others[below(COUNT(others) - 1)];
}

/* Repeats are likely, as ncurses sends those in other ways. */
static void any_text(wchar_t text[LONGEST + 1]) {
    int length = below(below(3) ? 8 : LONGEST);
    bool repeats = !below(4);
    for (int i = 0; i < length; i++) text[i] = i && repeats && below(12) ? text[i - 1] : any_character();
    text[length] = 0;
}

static attr_t any_attrs(void) {
    static const attr_t some[] = {A_BOLD, A_REVERSE, A_UNDERLINE | A_DIM, A_ITALIC, A_ALTCHARSET};
    return below(3) ? A_NORMAL : some[below(COUNT(some))];
}

static int any_pair(void) {
    return below(3) ? below(6) : below(PAIRS);
}

static cchar_t cell_of(wchar_t code) {
    cchar_t cell;
    attr_t attrs = any_attrs();
    int pair = any_pair();
    setcchar(&cell, (wchar_t[]){code, 0}, attrs, 0, &pair);
    return cell;
}

static int add_bytes(WINDOW *window, const wchar_t *text) {
    /* Stray, overlong and cut-off sequences. glibc and musl differ on when they notice longer overlong ones. */
    static const char *const broken[] = {"\x80", "\xc0\xaf", "\xe6\x97", "\xff"};
    char bytes[4 * LONGEST + 16];
    wcstombs(bytes, text, sizeof bytes);
    if (!below(10)) strcat(strcat(bytes, broken[below(COUNT(broken))]), "z");
    return waddnstr(window, bytes, below(4) ? -1 : below(20));
}

static int add_cells(WINDOW *window, const wchar_t *text) {
    cchar_t cells[LONGEST + 1] = {0};
    for (int i = 0; text[i]; i++) cells[i] = cell_of(text[i]);
    return wadd_wchstr(window, cells);
}

static int write_something(WINDOW *window) {
    wchar_t text[LONGEST + 1];
    any_text(text);
    cchar_t cell = cell_of(any_character());
    int y = below(getmaxy(window)), x = below(getmaxx(window));
    if (below(2)) wmove(window, y, x);
    switch (below(7)) {
    case 0:
    case 1: return waddnwstr(window, text, below(4) ? -1 : below(10));
    case 2:
    case 3: return add_bytes(window, text);
    case 4: return add_cells(window, text);
    case 5: return wadd_wch(window, &cell);
    default: return waddch(window, (chtype)(' ' + x) | (cell.attr & A_ATTRIBUTES));
    }
}

static int change_something(WINDOW *window) {
    cchar_t background = cell_of(below(3) ? L' ' : L'·');
    int pair = any_pair();
    switch (below(12)) {
    case 0: return wbkgrndset(window, &background), OK;
    case 1: return immedok(window, !below(6)), OK;
    case 2: return scrollok(window, below(4));
    case 3: return wscrl(window, below(5) - 2);
    case 4: return wclrtoeol(window);
    case 5: return below(8) ? wdelch(window) : werase(window);
    case 6:
    case 7: return wrefresh(window);
    default: return wattr_set(window, any_attrs(), 0, &pair);
    }
}

static uint32_t digest_of(WINDOW *window) {
    uint32_t digest = 0;
    int cursor_y = getcury(window), cursor_x = getcurx(window);
    WINDOW *copy = dupwin(window);
    for (int y = 0; y < getmaxy(window); y++) {
        digest = digest * 31 + is_linetouched(window, y);
        for (int x = 0; x < getmaxx(window); x++) {
            cchar_t cell;
            mvwin_wch(copy, y, x, &cell);
            digest = (digest * 31 + cell.attr) * 31 + (uint32_t)cell.ext_color;
            for (int i = 0; i < CCHARW_MAX; i++) digest = digest * 31 + (uint32_t)cell.chars[i];
        }
    }
    delwin(copy);
    return (digest * 31 + (uint32_t)cursor_y) * 31 + (uint32_t)cursor_x;
}

static void draw_on(const char *term) {
    SCREEN *screen = newterm(term, stdout, stdin);
    if (!screen) exit(2);
    typeahead(-1);
    start_color();
    if (below(2)) use_default_colors();
    for (int pair = 1; pair < PAIRS && COLORS; pair++) {
        int fg = below(COLORS), bg = below(2) ? 0 : below(COLORS);
        init_extended_pair(pair, fg, bg);
    }
    WINDOW *windows[WINDOWS] = {stdscr, newwin(9, 31, 3, 7), newwin(LINES - 8, COLS, 6, 0)};
    for (int i = 0; i < WINDOWS; i++) idlok(windows[i], TRUE), syncok(windows[i], TRUE);
    for (int step = 0; step < STEPS; step++) {
        WINDOW *window = windows[below(WINDOWS)];
        int status = below(3) ? write_something(window) : change_something(window);
        printf(step % 10 ? "{%d %d}" : "{%d %d %x}\r\n", step, status, step % 10 ? 0 : digest_of(window));
        fflush(stdout);
    }
    endwin();
    /* The next description may come to lie where this one did. */
    delscreen(screen);
}

int main(int argc, char **argv) {
    if (argc < 5 || !setlocale(LC_ALL, "C.UTF-8")) return 2;
    state = (uint32_t)atoi(argv[1]);
    first_code = atoi(argv[2]);
    code_count = atoi(argv[3]);
    for (int i = 4; i < argc; i++) draw_on(argv[i]);
    return 0;
}

/* Draws what terminals differ in, and lists the keys that it reads. probe.mjs does the same. */
#include <curses.h>
#include <locale.h>

int main(void) {
    setlocale(LC_ALL, "");
    initscr();
    cbreak();
    noecho();
    keypad(stdscr, TRUE);
    set_escdelay(1000);
    start_color();
    init_pair(1, COLOR_WHITE, COLOR_BLUE);
    init_pair(2, COLOR_YELLOW, COLOR_RED);
    bkgd(COLOR_PAIR(1));
    box(stdscr, 0, 0);
    mvprintw(1, 2, "%s has %d colours", termname(), COLORS);
    mvaddstr(2, 2, "============================== 日本語 é");
    const attr_t attributes[] = {A_BOLD, A_DIM, A_UNDERLINE, A_REVERSE, A_ITALIC, A_STANDOUT};
    for (int i = 0; i < 6; i++) {
        attrset(attributes[i]);
        mvaddstr(3, 2 + i * 6, "style");
    }
    refresh();

    WINDOW *log = newwin(6, COLS - 4, 5, 2);
    wbkgd(log, COLOR_PAIR(2));
    scrollok(log, TRUE);
    idlok(log, TRUE);
    keypad(log, TRUE);
    waddstr(log, "ready");
    for (int key; (key = wgetch(log)) != 'q';) {
        if (key == '\n') waddstr(log, "\n");
        else wprintw(log, " %s", keyname(key));
    }
    endwin();
    return 0;
}

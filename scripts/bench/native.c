/* The benchmark's frames on native ncurses: see workload.ts. Reads "scenario first count keep" lines. */
#include <curses.h>
#include <fcntl.h>
#include <locale.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <time.h>

/* In the order of SCENARIOS. */
enum { STRINGS, CELLS, OBJECTS, SPARSE, SCROLL, READ_TEXT, READ_CELLS };
enum { PICTURES = 4, RUN = 8, SPARSE_CELLS = 10, LOG_LINES = 256, MOST_ROWS = 160, MOST_COLUMNS = 640 };

static char text[PICTURES][MOST_ROWS][MOST_COLUMNS], log_lines[LOG_LINES][MOST_COLUMNS];
static cchar_t cells[PICTURES][MOST_ROWS][MOST_COLUMNS], read_cells[MOST_COLUMNS + 1];
static wchar_t read_text[MOST_COLUMNS * CCHARW_MAX + 1];
static size_t sent;
static int keep, width;

/* Output is counted and dropped, as for the others, so no system call is timed. */
ssize_t __wrap_write(int fd, const unsigned char *bytes, size_t count) {
    (void)fd;
    sent += count;
    for (size_t i = 0; keep && i < count; i++) printf("%02x", bytes[i]);
    return (ssize_t)count;
}

static uint32_t scramble(uint32_t value) {
    uint32_t mixed = (value ^ (value >> 15)) * 0x2c1b3c6du;
    return ((mixed ^ (mixed >> 12)) * 0x297a2d39u) >> 8;
}

static char letter_at(int picture, int y, int x) { return (char)('a' + (scramble((uint32_t)(y * 1024 + x)) + (uint32_t)picture * 7) % 26); }
static short color_at(int picture, int y, int x) { return (short)(1 + (x / RUN + y + picture) % 7); }

static void step(int scenario, int frame) {
    int picture = frame % PICTURES;
    for (int y = 0; scenario != SPARSE && scenario != SCROLL && y < LINES; y++) {
        if (scenario == READ_TEXT) mvinnwstr(y, 0, read_text, COLS * CCHARW_MAX);
        else if (scenario == READ_CELLS) mvin_wchnstr(y, 0, read_cells, COLS);
        else if (scenario != STRINGS) mvadd_wchnstr(y, 0, cells[picture][y], width);
        for (int x = 0; scenario == STRINGS && x < width; x += RUN) {
            attrset(COLOR_PAIR(color_at(picture, y, x)));
            mvaddnstr(y, x, text[picture][y] + x, RUN);
        }
    }
    attrset(A_NORMAL);
    for (uint32_t i = (uint32_t)frame * SPARSE_CELLS; scenario == SPARSE && i < (uint32_t)(frame + 1) * SPARSE_CELLS; i++) {
        mvaddch((int)(scramble(i * 3) % (uint32_t)LINES), (int)(scramble(i * 3 + 1) % (uint32_t)width), 'A' + scramble(i * 3 + 2) % 26);
    }
    if (scenario == SCROLL) {
        scroll(stdscr);
        mvaddstr(LINES - 1, 0, log_lines[frame % LOG_LINES]);
    }
    if (scenario < READ_TEXT) refresh();
}

static void prepare(void) {
    width = COLS - 1;
    for (int x = 0; x < width; x++) {
        for (int line = 0; line < LOG_LINES; line++) log_lines[line][x] = letter_at(0, 512 + line, x);
        for (int i = 0; i < PICTURES * LINES; i++) {
            int picture = i / LINES, y = i % LINES;
            text[picture][y][x] = letter_at(picture, y, x);
            setcchar(&cells[picture][y][x], (wchar_t[]){text[picture][y][x], 0}, 0, color_at(picture, y, x), NULL);
        }
    }
}

static double microseconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec * 1e6 + (double)now.tv_nsec / 1e3;
}

int main(int argc, char **argv) {
    setlocale(LC_ALL, "C.UTF-8");
    int master = posix_openpt(O_RDWR | O_NOCTTY);
    if (argc != 3 || master < 0 || grantpt(master) || unlockpt(master)) return 2;
    FILE *terminal = fopen(ptsname(master), "r+");
    ioctl(master, TIOCSWINSZ, &(struct winsize){.ws_row = (unsigned short)atoi(argv[1]), .ws_col = (unsigned short)atoi(argv[2])});
    if (!newterm(NULL, terminal, terminal)) return 2;
    /* Or it would poll for keys while it draws. */
    typeahead(-1);
    start_color();
    use_default_colors();
    for (short color = 1; color <= 7; color++) init_pair(color, color, -1);
    scrollok(stdscr, TRUE);
    idlok(stdscr, TRUE);
    prepare();
    for (int scenario, first, count; scanf("%d %d %d %d", &scenario, &first, &count, &keep) == 4;) {
        sent = 0;
        double start = microseconds();
        for (int frame = first; frame < first + count; frame++) step(scenario, frame);
        printf(" %f %zu\n", microseconds() - start, sent);
        fflush(stdout);
    }
    return 0;
}

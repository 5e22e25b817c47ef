/* Draws a scene with curses, natively or as a compiled program. Usage: player SCENE WAY [PAD_ROWS]. c.ts writes the scene. */
#include <curses.h>
#include <fcntl.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>
#include <wchar.h>

/* In the order of KINDS and WAYS in c.ts. */
typedef enum { TEXT, HLINE, VLINE, ERASE, SCROLL } Kind;
/* From WRITE_ROWS on, a way is its calls alone, with no refresh. */
typedef enum { ADDSTR, ADDWSTR, ADD_WCHSTR, WRITE_ROWS, INWSTR, IN_WCHSTR, INCHSTR } Way;

typedef struct {
    Kind kind;
    int y, x, pair, length;
    attr_t attrs;
    wchar_t *wide;
    char *bytes;
} Step;

typedef struct {
    int count;
    Step *steps;
    /* For ADD_WCHSTR and WRITE_ROWS: the steps of each row, as one array. */
    cchar_t **rows;
} Frame;

static FILE *scene;
static int keep = 1;

#ifdef __EMSCRIPTEN__
static void start_curses(int rows, int cols) {
    (void)rows, (void)cols;
    initscr();
}
#else
ssize_t __real_write(int fd, const void *bytes, size_t count);

/* Output is dropped, as it is for the others, so no system call is timed. */
ssize_t __wrap_write(int fd, const void *bytes, size_t count) {
    (void)fd;
    return keep ? __real_write(STDOUT_FILENO, bytes, count) : (ssize_t)count;
}

static void start_curses(int rows, int cols) {
    int master = posix_openpt(O_RDWR | O_NOCTTY);
    if (master < 0 || grantpt(master) || unlockpt(master)) exit(2);
    FILE *terminal = fopen(ptsname(master), "r+");
    ioctl(master, TIOCSWINSZ, &(struct winsize){.ws_row = (unsigned short)rows, .ws_col = (unsigned short)cols});
    if (!newterm(NULL, terminal, terminal)) exit(2);
}
#endif

static int read_number(void) {
    int number;
    if (fread(&number, sizeof number, 1, scene) != 1) exit(2);
    return number;
}

static Step read_step(void) {
    Step step;
    step.kind = (Kind)read_number();
    step.y = read_number();
    step.x = read_number();
    step.pair = read_number();
    step.attrs = read_number() ? A_BOLD : A_NORMAL;
    step.length = read_number();
    size_t room = ((size_t)step.length + 1) * sizeof(wchar_t);
    step.wide = calloc(room, 1);
    step.bytes = calloc(room, 1);
    for (int i = 0; i < step.length; i++) step.wide[i] = (wchar_t)read_number();
    wcstombs(step.bytes, step.wide, room);
    return step;
}

static cchar_t *cells_of_row(const Frame *frame, int y) {
    cchar_t *row = calloc((size_t)COLS + 1, sizeof *row), *end = row;
    for (const Step *step = frame->steps; step < frame->steps + frame->count; step++) {
        for (int i = 0; step->y == y && i < step->length; i++) {
            wchar_t text[3] = {step->wide[i]};
            if (i + 1 < step->length && wcwidth(step->wide[i + 1]) == 0) text[1] = step->wide[++i];
            setcchar(end++, text, step->attrs, (short)step->pair, NULL);
        }
    }
    return row;
}

static Frame read_frame(Way way) {
    Frame frame = {.count = read_number(), .rows = calloc((size_t)LINES, sizeof(cchar_t *))};
    frame.steps = calloc((size_t)frame.count, sizeof(Step));
    for (int i = 0; i < frame.count; i++) frame.steps[i] = read_step();
    for (int y = 0; (way == ADD_WCHSTR || way == WRITE_ROWS) && y < LINES; y++) frame.rows[y] = cells_of_row(&frame, y);
    return frame;
}

static void draw_steps(const Frame *frame, Way way) {
    for (const Step *step = frame->steps; step < frame->steps + frame->count; step++) {
        attr_set(step->attrs, (short)step->pair, NULL);
        switch (step->kind) {
        case TEXT: way == ADDSTR ? mvaddstr(step->y, step->x, step->bytes) : mvaddwstr(step->y, step->x, step->wide); break;
        case HLINE: mvhline(step->y, step->x, 0, step->length); break;
        case VLINE: mvvline(step->y, step->x, 0, step->length); break;
        case ERASE: erase(); break;
        case SCROLL: scroll(stdscr); break;
        }
    }
}

/* A pad that holds the screen's rows, over and over. */
static WINDOW *tiled_pad(int rows) {
    WINDOW *pad = newpad(rows, COLS);
    for (int y = 0; y < rows; y++) copywin(stdscr, pad, y % LINES, 0, y, 0, y, COLS - 1, FALSE);
    return pad;
}

static void play(const Frame *frame, Way way, WINDOW *source, void *row) {
    if (way <= ADDWSTR) draw_steps(frame, way);
    for (int y = 0, rows = getmaxy(source); way > ADDWSTR && y < rows; y++) {
        if (way <= WRITE_ROWS) mvadd_wchstr(y, 0, frame->rows[y]);
        else if (way == INWSTR) mvwinnwstr(source, y, 0, row, COLS * CCHARW_MAX);
        else if (way == IN_WCHSTR) mvwin_wchnstr(source, y, 0, row, COLS);
        else mvwinchnstr(source, y, 0, row, COLS);
    }
    if (way < WRITE_ROWS) refresh();
}

static double microseconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec * 1e6 + (double)now.tv_nsec / 1e3;
}

int main(int argc, char **argv) {
    if (argc < 3 || !(scene = fopen(argv[1], "rb")) || !setlocale(LC_ALL, "C.UTF-8")) return 2;
    Way way = (Way)atoi(argv[2]);
    int rows = read_number();
    start_curses(rows, read_number());
    noecho();
    /* Or it would poll for keys while it draws, which no other contender does. */
    typeahead(-1);
    start_color();
    use_default_colors();
    scrollok(stdscr, TRUE);
    idlok(stdscr, TRUE);
    for (int pair = 0, pairs = read_number(); pair < pairs; pair++) {
        int fg = read_number(), bg = read_number();
        if (pair) init_extended_pair(pair, fg, bg);
    }
    Frame backdrop = read_frame(ADDWSTR);
    int frame_count = read_number();
    Frame *frames = calloc((size_t)frame_count, sizeof *frames);
    for (int i = 0; i < frame_count; i++) frames[i] = read_frame(way);
    void *row = calloc((size_t)COLS + 1, sizeof(cchar_t));
    play(&backdrop, ADDWSTR, stdscr, row);
    WINDOW *source = argc > 3 ? tiled_pad(atoi(argv[3])) : stdscr;
    attr_set(A_NORMAL, 0, NULL);

    for (int next = 0, count; scanf("%d %d", &count, &keep) == 2;) {
        double start = microseconds();
        for (int end = next + count; next < end; next++) play(&frames[next % frame_count], way, source, row);
        printf("\1%f%c", microseconds() - start, 0);
        fflush(stdout);
    }
    return 0;
}

/* Small programs for program.test.ts, chosen by the first argument. */
#include <curses.h>
#include <errno.h>
#include <fcntl.h>
#include <locale.h>
#include <poll.h>
#include <pthread.h>
#include <setjmp.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/select.h>
#include <sys/time.h>
#include <termios.h>
#include <time.h>
#include <unistd.h>

static char line[256];
static char **arguments;
static volatile sig_atomic_t ticks;
static jmp_buf escape;

static void start(void) {
    initscr();
    cbreak();
    noecho();
    keypad(stdscr, TRUE);
}

static int around(void) {
    printf("name? ");
    if (!fgets(line, sizeof line, stdin)) return 1;
    start();
    echo();
    printw("hello %s日本 ", line);
    getnstr(line, 20);
    endwin();
    printf("got %s\n", line);
    while (fgets(line, sizeof line, stdin)) printf("more %s", line);
    return 7;
}

static int context(void) {
    for (char **argument = arguments; *argument; argument++) printf("[%s]", *argument);
    printf(" %s %s %lld\n", getenv("GREETING"), getenv("TERM"), (long long)time(NULL));
    FILE *in = fopen("notes/in.txt", "r"), *out = fopen("out.txt", "w");
    fprintf(out, "<%s>", in ? fgets(line, sizeof line, in) : strerror(errno));
    return isatty(fileno(out));
}

static void nap(void) { napms(1000); }
static void doze(void) { sleep(60); }
static void blink_once(void) { usleep(1500); }

static int sleeps(void) {
    void (*volatile waits[])(void) = {nap, doze, blink_once};
    for (int i = 0; i < 3; i++) waits[i]();
    return 0;
}

static int polls(void) {
    struct termios modes;
    tcgetattr(0, &modes);
    modes.c_lflag &= (tcflag_t)~(ICANON | ECHO);
    tcsetattr(0, TCSANOW, &modes);
    fd_set readers;
    FD_ZERO(&readers);
    FD_SET(0, &readers);
    struct pollfd input = {.fd = 0, .events = POLLIN};
    printf("select %d", select(1, &readers, NULL, NULL, &(struct timeval){.tv_sec = 2}));
    printf(" %d poll %d\n", FD_ISSET(0, &readers), poll(&input, 1, 500));
    printf("poll %d", poll(&input, 1, -1));
    printf(" read %zd", read(0, line, sizeof line));
    fcntl(0, F_SETFL, O_NONBLOCK);
    printf(" then %s\n", read(0, line, 1) < 0 && errno == EAGAIN ? "EAGAIN" : "?");
    return 0;
}

static void count(int number) { (void)number, ticks++; }
static void leave(int number) { longjmp(escape, number); }

static int timers(void) {
    sigaction(SIGALRM, &(struct sigaction){.sa_handler = count}, NULL);
    alarm(3);
    printf("%s\n", read(0, line, 1) < 0 && errno == EINTR ? "EINTR" : "?");
    setitimer(ITIMER_REAL, &(struct itimerval){.it_interval.tv_usec = 100000, .it_value.tv_usec = 100000}, NULL);
    while (ticks < 11) pause();
    return ticks;
}

static int jumps(void) {
    signal(SIGINT, leave);
    if (setjmp(escape) && ++ticks == 2) return 2;
    printf("waiting %d\n", (int)ticks);
    return getchar();
}

static int keys(void) {
    start();
    curs_set(0);
    mousemask(BUTTON1_CLICKED, NULL);
    MEVENT click;
    for (int key = 0; key != 'q'; key = getch()) {
        erase();
        printw("%dx%d %s", LINES, COLS, keyname(key));
        if (key == KEY_MOUSE && getmouse(&click) == OK) printw(" %d,%d", click.y, click.x);
        if (key == 'a') abort();
        if (key == 't') __builtin_trap();
    }
    return endwin();
}

static int spins(void) {
    start();
    nodelay(stdscr, TRUE);
    addstr("spinning");
    while (getch() == ERR) continue;
    return endwin();
}

static int draws(void) {
    start();
    for (unsigned frame = 0;; frame++) {
        mvprintw(0, 0, "frame %u", frame);
        clearok(stdscr, TRUE);
        refresh();
    }
    return 0;
}

static int redirects(void) {
    int terminal = dup(1);
    puts("one");
    dup2(creat("dup2.txt", 0600), 1);
    puts("two");
    dup2(terminal, 1);
    puts("three");
    close(1);
    creat("close.txt", 0600);
    puts("four");
    dup2(terminal, 1);
    puts("five");
    freopen("freopen.txt", "w", stdout);
    puts("six");
    return 0;
}

static void *read_keys(void *unused) {
    for (int key; (key = getch()) != 'q';) snprintf(line, sizeof line, "%s", keyname(key));
    return unused;
}

static void *animate(void *unused) {
    for (int frame = 0;; napms(100)) mvprintw(0, 0, "frame %d %s", frame++, line), refresh();
    return unused;
}

static void draw_tick(int number) { (void)number, mvprintw(1, 0, "tick %d", ++ticks), refresh(); }

static int threads(void) {
    pthread_t input, game;
    start();
    signal(SIGALRM, draw_tick);
    ualarm(250000, 250000);
    pthread_create(&input, NULL, read_keys, NULL);
    pthread_create(&game, NULL, animate, NULL);
    pthread_join(input, NULL);
    return endwin();
}

static void farewell(void) { printf("bye %c\n", getchar()); }
static int exits(void) { atexit(farewell), exit(260); }

int main(int argc, char **argv) {
    static const struct {
        const char *name;
        int (*run)(void);
    } cases[] = {{"around", around}, {"context", context}, {"sleeps", sleeps}, {"polls", polls}, {"timers", timers},
                 {"jumps", jumps},   {"keys", keys},       {"spins", spins},   {"draws", draws}, {"exits", exits},
                 {"redirects", redirects}, {"threads", threads}};
    setlocale(LC_ALL, "");
    arguments = argv;
    for (size_t i = 0; argc > 1 && i < sizeof cases / sizeof *cases; i++) {
        if (strcmp(argv[1], cases[i].name) == 0) return cases[i].run();
    }
    return 64;
}

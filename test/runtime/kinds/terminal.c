#include "kind.h"

static volatile sig_atomic_t caught;
static void note(int signal) { caught = signal; }

static int kbhit(void) {
    int flags = fcntl(0, F_GETFL);
    fcntl(0, F_SETFL, flags | O_NONBLOCK);
    int key = getchar();
    fcntl(0, F_SETFL, flags);
    return key != EOF && ungetc(key, stdin);
}

static void change(void (*edit)(struct termios *), const char *label, const char *typed) {
    struct termios before, modes;
    tcgetattr(0, &before);
    modes = before;
    edit(&modes);
    tcsetattr(0, TCSANOW, &modes);
    type(typed);
    show_read(label, 0, 99);
    tcsetattr(0, TCSANOW, &before);
}

static void nothing(struct termios *modes) { (void)modes; }
static void only_newline_echo(struct termios *modes) { modes->c_lflag = (modes->c_lflag & ~ECHO) | ECHONL; }
static void end_at_semicolon(struct termios *modes) { modes->c_cc[VEOL] = ';'; }
static void erase_with_hash(struct termios *modes) { modes->c_cc[VERASE] = '#'; }
static void ignore_return(struct termios *modes) { modes->c_iflag |= IGNCR; }
static void plain_kill(struct termios *modes) { modes->c_lflag &= ~ECHOKE; }

static void lines(void) {
    change(nothing, "erase, word and kill", "junk\x15one twx\x7fo three\x17\r");
    change(nothing, "quote", "a\x16\x03" "b\r");
    change(nothing, "end of file in a line", "part\x04");
    change(nothing, "end of file", "\x04");
    change(only_newline_echo, "ECHONL", "secret\r");
    change(end_at_semicolon, "VEOL", "a;");
    change(erase_with_hash, "VERASE", "ab#c\r");
    change(ignore_return, "IGNCR", "a\rb\n");
    change(plain_kill, "no ECHOKE", "ab\x15" "c\r");
    change(cfmakeraw, "raw", "\x03\r\x13\x1a");
    type("long line\r");
    show_read("a part of a line", 0, 4);
    show_read("the rest", 0, 99);
}

static void counts_and_times(void) {
    set_modes(ICANON | ECHO, 0, 0);
    show_read("VMIN 0, VTIME 0", 0, 9);
    set_modes(ICANON | ECHO, 0, 1);
    show_read("VMIN 0, VTIME 1", 0, 9);
    set_modes(ICANON | ECHO, 1, 0);
    type("ab");
    await_input();
    set_modes(ICANON | ECHO, 4, 0);
    SHOW(poll(&(struct pollfd){.fd = 0, .events = POLLIN}, 1, 20));
    type("cd");
    show_read("VMIN 4", 0, 9);
    set_modes(ICANON | ECHO, 4, 1);
    type("xy");
    show_read("VMIN 4, VTIME 1", 0, 9);
    set_modes(ICANON | ECHO, 4, 0);
    type("12");
    show_read("VMIN 4, but room for 2", 0, 2);
}

static void without_blocking(void) {
    int count;
    set_modes(ICANON | ECHO, 1, 0);
    SHOW(kbhit());
    SHOW(fcntl(0, F_GETFL) & O_NONBLOCK);
    type("k");
    while (!kbhit()) continue;
    SHOW(getchar());
    type("b");
    SHOW(getchar());
    SHOW(ioctl(0, FIONBIO, &(int){1}));
    show_read("FIONBIO", 0, 1);
    SHOW(ioctl(0, FIONBIO, &(int){0}));
    type("abc");
    do ioctl(0, FIONREAD, &count);
    while (count < 3);
    SHOW(tcflush(0, TCIFLUSH));
    SHOW((ioctl(0, FIONREAD, &count), count));
}

static void keys_that_signal(void) {
    set_modes(ECHO, 1, 0);
    sigset_t none, both = only(SIGINT);
    sigemptyset(&none);
    sigaddset(&both, SIGIO);
    sigprocmask(SIG_BLOCK, &both, NULL);
    handle(SIGINT, note, 0);
    type("lost\x03");
    SHOW(sigsuspend(&none));
    SHOW(caught == SIGINT);
    type("kept\r");
    show_read("after Ctrl-C", 0, 99);
    handle(SIGIO, note, 0);
    fcntl(0, F_SETOWN, getpid());
    fcntl(0, F_SETFL, fcntl(0, F_GETFL) | O_ASYNC);
    type("io\r");
    while (caught != SIGIO) sigsuspend(&none);
    fcntl(0, F_SETFL, fcntl(0, F_GETFL) & ~O_ASYNC);
    show_read("after SIGIO", 0, 99);
}

static void other_calls(void) {
    struct termios modes;
    struct winsize size;
    int own = open("/dev/tty", O_RDWR), null = open("/dev/null", O_RDWR);
    SHOW(isatty(own));
    SHOW(write(own, "own\n", 4));
    SHOW(isatty(null) - 1);
    SHOW(tcgetattr(null, &modes));
    SHOW(tcgetattr(99, &modes));
    SHOW(tcgetattr(own, &modes));
    SHOW(tcsetattr(own, 77, &modes));
    SHOW(cfgetospeed(&modes) == B38400);
    SHOW((ioctl(1, TIOCGWINSZ, &size), size.ws_row * 1000 + size.ws_col));
    SHOW(tcgetpgrp(0) == getpgrp());
    SHOW(ttyname(0) != NULL);
    SHOW(lseek(own, 0, SEEK_SET));
    SHOW(tcdrain(1));
    SHOW(tcflush(0, 77));
    SHOW(tcflow(1, 77));
    tcflow(1, TCOOFF);
    int writable = poll(&(struct pollfd){.fd = 1, .events = POLLOUT}, 1, 0);
    SHOW(tcflow(1, TCOON));
    SHOW(writable);
    modes.c_oflag &= ~OPOST;
    tcsetattr(1, TCSADRAIN, &modes);
    printf("no OPOST\n");
}

int main(void) {
    lines();
    counts_and_times();
    without_blocking();
    keys_that_signal();
    other_calls();
    return 0;
}

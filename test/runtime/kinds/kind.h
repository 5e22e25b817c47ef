/* For programs that must print the same on a real pty as on our terminal: see ../same-as-native.test.ts. */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/select.h>
#include <sys/stat.h>
#include <sys/time.h>
#include <termios.h>
#include <time.h>
#include <unistd.h>

/* By name, as the numbers and the messages differ from one libc to another. */
static inline const char *error_name(int error) {
#define NAME(name) \
    if (error == name) return #name
    NAME(EACCES); NAME(EAGAIN); NAME(EBADF); NAME(EBUSY); NAME(ECHILD); NAME(EDEADLK); NAME(EEXIST); NAME(EINTR);
    NAME(EINVAL); NAME(EISDIR); NAME(ELOOP); NAME(ENAMETOOLONG); NAME(ENOENT); NAME(ENOTDIR); NAME(ENOTEMPTY);
    NAME(ENODEV); NAME(ENOMEM); NAME(ENOTTY); NAME(ENXIO); NAME(EPERM); NAME(EPIPE); NAME(EROFS); NAME(ESPIPE); NAME(ESRCH); NAME(ETIMEDOUT);
    NAME(EFBIG); NAME(EOPNOTSUPP); NAME(EXDEV);
    return error ? strerror(error) : "0";
}

static inline void show(const char *call, long long result) {
    if (result == -1) printf("%s: %s\n", call, error_name(errno));
    else printf("%s: %lld\n", call, result);
}

#define SHOW(call) show(#call, (errno = 0, (long long)(call)))
#define SHOW_ERROR(call) printf("%s: %s\n", #call, error_name(call))

static inline void show_bytes(const char *label, const char *bytes, long count) {
    printf("%s: %s", label, count < 0 ? error_name(errno) : "");
    for (long i = 0; i < count; i++) printf(bytes[i] > ' ' && bytes[i] < 127 ? "%c" : "<%02x>", bytes[i] & 255);
    printf("\n");
}

static inline void show_read(const char *label, int fd, size_t count) {
    char bytes[256];
    show_bytes(label, bytes, read(fd, bytes, count));
}

/* Asks the test to type something. Echo must not race with output, so the caller then waits for it in silence. */
static inline void type(const char *text) {
    printf("{type ");
    for (; *text; text++) printf("%02x", *text & 255);
    printf("}");
    fflush(stdout);
}

static inline void await_input(void) { poll(&(struct pollfd){.fd = 0, .events = POLLIN}, 1, -1); }

static inline void set_modes(tcflag_t off, int least, int tenths) {
    struct termios modes;
    tcgetattr(0, &modes);
    modes.c_lflag = (modes.c_lflag | ICANON | ECHO | ISIG) & ~off;
    modes.c_cc[VMIN] = (cc_t)least;
    modes.c_cc[VTIME] = (cc_t)tenths;
    tcsetattr(0, TCSANOW, &modes);
}

static inline void handle(int signal, void (*handler)(int), int flags) {
    sigaction(signal, &(struct sigaction){.sa_handler = handler, .sa_flags = flags}, NULL);
}

static inline sigset_t only(int signal) {
    sigset_t set;
    sigemptyset(&set);
    sigaddset(&set, signal);
    return set;
}

static inline void alarm_in(int milliseconds) { setitimer(ITIMER_REAL, &(struct itimerval){.it_value.tv_usec = milliseconds * 1000}, NULL); }

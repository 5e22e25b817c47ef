#include "kind.h"

#include <setjmp.h>

static volatile sig_atomic_t count, depth, deepest;
static sigjmp_buf escape;
static int ends[2];

static void tally(int signal) { (void)signal, count++; }
static void leave(int signal) { siglongjmp(escape, signal); }
static void feed(int signal) { (void)signal, (void)!write(ends[1], "fed", 3); }
static void describe(int signal, siginfo_t *info, void *context) { (void)context, printf("info %d %d\n", info->si_signo == signal, info->si_value.sival_int); }

static void again(int signal) {
    if (++depth > deepest) deepest = depth;
    if (++count < 3) raise(signal);
    depth--;
}

static int is_blocked(int signal) {
    sigset_t set;
    sigprocmask(SIG_BLOCK, NULL, &set);
    return sigismember(&set, signal);
}

static void actions(void) {
    struct sigaction found;
    handle(SIGUSR1, again, 0);
    raise(SIGUSR1);
    while (count < 3) usleep(1000);
    SHOW(deepest);
    count = 0;
    handle(SIGUSR1, again, SA_NODEFER);
    kill(getpid(), SIGUSR1);
    SHOW(deepest);
    handle(SIGUSR1, tally, SA_RESETHAND);
    raise(SIGUSR1);
    SHOW((sigaction(SIGUSR1, NULL, &found), found.sa_handler == SIG_DFL));
    sigaction(SIGRTMIN + 1, &(struct sigaction){.sa_sigaction = describe, .sa_flags = SA_SIGINFO}, NULL);
    sigqueue(getpid(), SIGRTMIN + 1, (union sigval){.sival_int = 7});
    SHOW(signal(SIGKILL, tally) == SIG_ERR);
    SHOW(kill(getpid(), 999));
    SHOW(kill(getpid(), 0));
}

static void masks(void) {
    sigset_t set = only(SIGUSR2), none, pending;
    int taken;
    sigemptyset(&none);
    count = 0;
    handle(SIGUSR2, tally, 0);
    sigprocmask(SIG_BLOCK, &set, NULL);
    raise(SIGUSR2), raise(SIGUSR2);
    SHOW((sigpending(&pending), sigismember(&pending, SIGUSR2)));
    SHOW(pselect(0, NULL, NULL, NULL, &(struct timespec){.tv_sec = 5}, &none));
    SHOW(count * 10 + is_blocked(SIGUSR2));
    raise(SIGUSR2);
    SHOW(ppoll(NULL, 0, NULL, &none));
    kill(getpid(), SIGUSR2);
    SHOW((sigwait(&set, &taken), taken == SIGUSR2));
    SHOW(sigtimedwait(&set, NULL, &(struct timespec){.tv_nsec = 1000000}));
    raise(SIGUSR2);
    signal(SIGUSR2, SIG_IGN);
    SHOW((sigpending(&pending), sigismember(&pending, SIGUSR2)));
    SHOW(count);
    handle(SIGALRM, leave, 0);
    for (volatile int round = 0; round < 3; round++) {
        if (!sigsetjmp(escape, 1)) alarm_in(5), pause();
    }
    SHOW(is_blocked(SIGALRM));
}

/* It repeats, so that a busy machine cannot make it come before the wait alone. */
static void keep_interrupting(void (*handler)(int), int flags) {
    handle(SIGALRM, handler, flags);
    ualarm(20000, 20000);
}

static void interruptions(void) {
    struct timespec left;
    struct timeval time = {.tv_sec = 50};
    SHOW(pipe(ends));
    keep_interrupting(tally, 0);
    show_read("a pipe, without SA_RESTART", ends[0], 9);
    show_read("the terminal, without SA_RESTART", 0, 9);
    keep_interrupting(tally, SA_RESTART);
    SHOW(nanosleep(&(struct timespec){.tv_sec = 50}, &left));
    SHOW(left.tv_sec > 20 && left.tv_sec <= 50);
    SHOW(sleep(50) > 20);
    SHOW(select(0, NULL, NULL, NULL, &time));
    SHOW(time.tv_sec > 20 && time.tv_sec < 50);
    SHOW(poll(NULL, 0, -1));
    keep_interrupting(feed, SA_RESTART);
    show_read("a pipe, with SA_RESTART", ends[0], 3);
    alarm(9);
    SHOW(alarm(0) > 5);
}

static void waits(void) {
    fd_set readers, writers;
    struct timeval time = {.tv_usec = 10000};
    int fresh[2];
    SHOW(pipe(fresh));
    FD_ZERO(&readers);
    FD_ZERO(&writers);
    FD_SET(fresh[0], &readers);
    SHOW(select(fresh[0] + 1, &readers, NULL, NULL, &time));
    SHOW(time.tv_sec + time.tv_usec + FD_ISSET(fresh[0], &readers));
    FD_SET(fresh[0], &readers), FD_SET(fresh[1], &writers);
    SHOW(select(fresh[1] + 1, &readers, &writers, NULL, NULL));
    FD_SET(50, &readers);
    SHOW(select(51, &readers, NULL, NULL, NULL));
    SHOW(nanosleep(&(struct timespec){.tv_nsec = -1}, NULL));
    struct pollfd files[] = {{fresh[0], POLLIN, 0}, {-1, POLLIN, 0}, {50, POLLIN, 0}};
    close(fresh[1]);
    SHOW(poll(files, 3, -1));
    SHOW(files[0].revents == POLLHUP && files[2].revents == POLLNVAL);
    close(ends[0]);
    count = 0;
    handle(SIGPIPE, tally, 0);
    SHOW(write(ends[1], "x", 1));
    SHOW(count);
}

static void timers(void) {
    timer_t timer;
    struct itimerspec left;
    sigset_t set = only(SIGUSR1);
    siginfo_t info;
    sigprocmask(SIG_BLOCK, &set, NULL);
    SHOW(timer_create(CLOCK_MONOTONIC, &(struct sigevent){.sigev_notify = SIGEV_SIGNAL, .sigev_signo = SIGUSR1, .sigev_value.sival_int = 5}, &timer));
    SHOW(timer_settime(timer, 0, &(struct itimerspec){.it_value.tv_nsec = 5000000}, NULL));
    SHOW(sigwaitinfo(&set, &info) == SIGUSR1 && info.si_code == SI_TIMER);
    SHOW(info.si_value.sival_int);
    SHOW((timer_gettime(timer, &left), left.it_value.tv_nsec));
    SHOW(timer_delete(timer));
}

int main(void) {
    actions();
    masks();
    interruptions();
    waits();
    timers();
    return 3;
}

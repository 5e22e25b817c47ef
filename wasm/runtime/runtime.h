/*
 * The half of a kernel that lives in a C program: whatever waits, or knows libc's structs. The other half is in
 * ts/runtime. Names that libc also has replace libc's, and a program's own definitions replace these.
 */
#pragma once
#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif
#include <errno.h>
#include <math.h>
#include <stdint.h>
#include <time.h>
#include <wasi/api.h>

#include "host.h"

/* libc calls many functions by a second name. */
#define ALSO_NAMED(function, name) extern __typeof(function) name __attribute__((alias(#function)))

enum { USER_ID = 1000 };
/* It follows from the time of the start, as games seed their dice with it. */
extern int nw_process_id;

static inline int nw_fail(int error) {
    errno = error;
    return -1;
}

/* Waiting: scheduler.c */

typedef enum { TIMED_OUT, READY, INTERRUPTED } Outcome;

typedef struct {
    /* Asked from any thread, so it must neither wait nor change anything that another thread sees. NULL is never. */
    bool (*ready)(void *subject);
    void *subject;
    /* As `host_now` counts. It may be INFINITY. */
    double deadline;
    Reason reason;
    /* pthread_cancel does not end it. */
    bool uncancellable;
} Wait;

/* Runs other threads meanwhile. A signal's handler interrupts it. */
Outcome nw_await(Wait wait);
/* The same, but it goes on after a handler. Returns whether the wait was met. */
bool nw_await_through_signals(Wait wait);
/* Gives the page, other threads and signal handlers a turn, if it is time for that. */
void nw_share_time(void);
/* Above zero while ncurses draws a frame. That code cannot be suspended, so waits end at once. */
extern int nw_drawing;

/* Signals: signals.c, timers.c */

typedef uint64_t Signals;
#define SIGNAL_BIT(signal) ((Signals)1 << ((signal)-1))

/* Makes a signal pending for the process. `value` goes to an SA_SIGINFO handler. */
void nw_post_signal(int signal, int code, void *value);
/* Takes in what the host and the timers have raised, and gives each signal to a thread that will have it. */
void nw_collect_signals(void);
/* Runs the handlers of this thread's pending signals, and returns whether there were any. */
bool nw_deliver_signals(void);
/* Whether the handlers that ran last all asked for SA_RESTART. */
bool nw_should_restart(void);
void nw_raise(int signal);
void nw_fire_timers(void);
double nw_next_timer(void);

/* Time: clock.c */

double nw_milliseconds(const struct timespec *time);
struct timespec nw_timespec(double milliseconds);
bool nw_is_valid_time(const struct timespec *time);
/* A time on one of the clocks, as `host_now` counts. */
double nw_deadline(clockid_t clock, const struct timespec *time);
void nw_start_clocks(void);

/* Descriptors: io.c, poll.c, terminal.c, files.c */

/* Waits until `fd` has one of poll's `events`. */
Outcome nw_await_descriptor(int fd, short events, double deadline);
/* These return a count, or a negative errno. */
int nw_read(int fd, void *bytes, size_t count);
int nw_read_terminal(int fd, void *bytes, size_t count);
/* Whether VMIN lets a read return. */
bool nw_has_enough_input(int fd);
/* O_ASYNC: raise SIGIO when input comes on `fd`. */
void nw_signal_input(int fd, bool wanted);
bool nw_signals_input(void);
void nw_check_input(void);
/* Waits for a stopped terminal or a full pipe, if it was made to take a frame or a stream's buffer. */
void nw_await_held_output(void);
/* Passes on a call's result once its changes are in lasting storage, or else the reason why they are not. */
int nw_once_saved(int result);
/* Set while stdio's buffers are half changed, when no other thread or handler should run. */
extern bool nw_in_stdio;
/* How many writes to files have let a handler or another thread run in their middle. */
extern int nw_interrupted_writes;

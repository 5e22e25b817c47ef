/*
 * The little of a kernel that a program of format 1 needs on top of Emscripten's JavaScript. The user's own emcc
 * compiles it. Each __wrap_name here replaces libc's name at link time, and ts/runtime/legacy serves the imports.
 */
#pragma once
#include <math.h>

#include "common/device.h"

/* Compiled programs hold these values, as they do those of enum nw_reason in runtime/host.h. */
typedef enum { FOR_TIME, FOR_INPUT, FOR_REST_OF_KEY } Reason;
typedef enum { TIMED_OUT, READY, INTERRUPTED } Outcome;

/* The only call that suspends. It returns after `milliseconds`, or sooner when anything has happened. */
void HOST(host_wait)(double milliseconds, Reason reason);
/* Whether the program has run, or written, so much since it last waited that it should now. */
bool HOST(host_needs_turn)(void);
/* Milliseconds since 1970. */
double HOST(host_now)(void);
/* Bytes that a read would get; 1 at the end of input too. */
int HOST(host_readable)(void);
/* How much longer the rest of a key is worth waiting for, or -1 if it is here. */
double HOST(host_key_patience)(double milliseconds);
/* The signals raised since the last call, one bit each. */
unsigned HOST(host_take_signals)(void);
/* `signal` is 0 for an ordinary exit. */
_Noreturn void HOST(host_exit)(int status, int signal);

/* `milliseconds` may be INFINITY. A signal's handler interrupts the wait. */
Outcome nw_wait(double milliseconds, Reason reason);
/* Gives the page a turn, if it needs one. */
void nw_share_time(void);

/* Runs the handlers of pending signals, and returns whether there were any. */
bool nw_deliver_signals(void);
bool nw_in_signal_handler(void);
/* Whether the handlers that ran last all asked for SA_RESTART. */
bool nw_should_restart(void);
double nw_next_alarm(void);

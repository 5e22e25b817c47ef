/* The end of a program. Emscripten's own exit runs handlers from JavaScript, where they could not wait for a key. */
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>

#include "runtime.h"

typedef struct Farewell {
    void (*with_argument)(void *);
    void (*plain)(void);
    void *argument;
    struct Farewell *next;
} Farewell;

static Farewell *farewells;

static int remember(Farewell farewell) {
    Farewell *copy = malloc(sizeof *copy);
    if (!copy) return -1;
    *copy = farewell;
    copy->next = farewells;
    farewells = copy;
    return 0;
}

int __wrap___cxa_atexit(void (*function)(void *), void *argument, void *library) {
    (void)library;
    return remember((Farewell){.with_argument = function, .argument = argument});
}

int __wrap_atexit(void (*function)(void)) {
    return remember((Farewell){.plain = function});
}

_Noreturn void __wrap__exit(int status) {
    host_exit(status & 0xff, 0);
}

_Noreturn void __wrap__Exit(int status) {
    __wrap__exit(status);
}

_Noreturn void __wrap_exit(int status) {
    while (farewells) {
        Farewell farewell = *farewells;
        farewells = farewell.next;
        if (farewell.plain) farewell.plain();
        else farewell.with_argument(farewell.argument);
    }
    fflush(NULL);
    __wrap__exit(status);
}

_Noreturn void __wrap_emscripten_force_exit(int status) {
    __wrap_exit(status);
}

_Noreturn void __wrap_abort(void) {
    raise(SIGABRT);
    host_exit(128 + SIGABRT, SIGABRT);
}

/* Called by the host with what main returned. */
void nw_finish(int status) {
    __wrap_exit(status);
}

/* Our objects may call it: see ts/compiler/gcc-compat/jumps.ts. */
__attribute__((weak)) void __sanitizer_cov_trace_pc(void) {}

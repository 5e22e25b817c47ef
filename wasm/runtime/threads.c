/* The life of a thread, and the data that belongs to it. */
#include "thread.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "abi/abi.h"

/* Pages that are never touched cost nothing. */
enum { SMALLEST_STACK = 4 << 20, ALIGNMENT = 64, KEY_COUNT = 128, DESTRUCTOR_ROUNDS = 4 };

/* Where libc's own getters look in a pthread_attr_t. */
#define STACK_SIZE(attributes) (attributes)->__u.__s[0]
#define DETACHED(attributes) (attributes)->__u.__i[3]

typedef struct Destructor {
    void (*function)(void *);
    void *object;
    Thread *owner;
    struct Destructor *next;
} Destructor;

static struct {
    bool used;
    void (*destroy)(void *);
} keys[KEY_COUNT];
/* Of C++'s thread_local objects, the latest first. */
static Destructor *destructors;
/* A detached thread cannot free the stack that it stands on, so the next one to end does. */
static Thread *last_detached;

static size_t aligned(size_t size) { return (size + ALIGNMENT - 1) & ~(size_t)(ALIGNMENT - 1); }

static void release(Thread *thread) {
    if (thread && thread->stack_top) free(thread);
}

static void destroy_objects(void) {
    for (Destructor **link = &destructors; *link;) {
        Destructor found = **link;
        if (found.owner != nw_self) {
            link = &(*link)->next;
            continue;
        }
        free(*link);
        *link = found.next;
        found.function(found.object);
        link = &destructors;
    }
}

static void destroy_specifics(void) {
    for (int round = 0; nw_self->specifics && round < DESTRUCTOR_ROUNDS; round++) {
        for (int key = 0; key < KEY_COUNT; key++) {
            void *value = nw_self->specifics[key];
            if (!value || !keys[key].destroy) continue;
            nw_self->specifics[key] = NULL;
            keys[key].destroy(value);
        }
    }
    free(nw_self->specifics);
}

static _Noreturn void end_thread(void *result) {
    Thread *self = nw_self, **link = &nw_threads;
    self->ignores_cancel = true;
    while (self->cleanups) _pthread_cleanup_pop(self->cleanups, true);
    destroy_objects();
    destroy_specifics();
    if (nw_threads == self && !self->next) exit(0);
    while (*link != self) link = &(*link)->next;
    *link = self->next;
    self->next = NULL;
    self->result = result;
    self->ended = true;
    if (self->detached) {
        release(last_detached);
        last_detached = self;
    }
    nw_schedule();
    __builtin_unreachable();
}

static void run_to_end(void *argument) { end_thread(nw_self->function(argument)); }

static void run_thread(void) {
    invoke_vi(run_to_end, nw_self->argument);
    if (nw_on_uncaught) nw_on_uncaught();
    host_crash("a longjmp from one thread to another");
}

static void cancel_thread(void) { end_thread(PTHREAD_CANCELED); }

int pthread_create(pthread_t *id, const pthread_attr_t *attributes, void *(*function)(void *), void *argument) {
    __nw_is_concurrent();
    size_t stack = attributes && STACK_SIZE(attributes) > SMALLEST_STACK ? STACK_SIZE(attributes) : SMALLEST_STACK;
    size_t header = aligned(sizeof(Thread)), data = aligned(nw_local_data_size());
    Thread *thread = stack < INT_MAX ? aligned_alloc(ALIGNMENT, header + data + aligned(stack)) : NULL;
    if (!thread) return EAGAIN;
    char *local_data = (char *)thread + header, *bottom = local_data + data;
    *thread = (Thread){
        .frames.next = bottom,
        .stack_top = bottom + aligned(stack),
        .local_data = memcpy(local_data, nw_initial_local_data, nw_local_data_size()),
        .blocked = nw_self->blocked,
        .function = function,
        .argument = argument,
        .is_new = true,
        .detached = attributes && DETACHED(attributes),
    };
    Thread **link = &nw_threads;
    while (*link) link = &(*link)->next;
    *link = thread;
    *id = (pthread_t)thread;
    nw_thread_main = run_thread;
    return 0;
}

_Noreturn void pthread_exit(void *result) { end_thread(result); }
pthread_t pthread_self(void) { return (pthread_t)nw_self; }

static bool has_ended(void *thread) { return ((Thread *)thread)->ended; }

static int join(Thread *thread, void **result, double deadline) {
    if (thread == nw_self) return EDEADLK;
    if (thread->detached) return EINVAL;
    if (!nw_await_through_signals((Wait){has_ended, thread, deadline, FOR_THREAD, false})) return ETIMEDOUT;
    if (result) *result = thread->result;
    release(thread);
    return 0;
}

int pthread_join(pthread_t id, void **result) { return join((Thread *)id, result, INFINITY); }
int pthread_tryjoin_np(pthread_t id, void **result) { return join((Thread *)id, result, 0) ? EBUSY : 0; }

int pthread_timedjoin_np(pthread_t id, void **result, const struct timespec *time) {
    return join((Thread *)id, result, nw_deadline(CLOCK_REALTIME, time));
}

int pthread_detach(pthread_t id) {
    Thread *thread = (Thread *)id;
    if (thread->detached) return EINVAL;
    thread->detached = true;
    if (thread->ended) release(thread);
    return 0;
}

int pthread_cancel(pthread_t id) {
    nw_thread_cancel = cancel_thread;
    ((Thread *)id)->cancelled = true;
    return 0;
}

void pthread_testcancel(void) {
    nw_share_time();
    if (nw_self->cancelled && !nw_self->ignores_cancel) nw_thread_cancel();
}

static int set_flag(bool *flag, int value, int *previous) {
    if (value != 0 && value != 1) return EINVAL;
    if (previous) *previous = *flag;
    *flag = value;
    return 0;
}

int pthread_setcancelstate(int state, int *previous) { return set_flag(&nw_self->ignores_cancel, state, previous); }
int pthread_setcanceltype(int type, int *previous) { return set_flag(&nw_self->cancels_anywhere, type, previous); }

void _pthread_cleanup_push(struct __ptcb *cleanup, void (*function)(void *), void *argument) {
    *cleanup = (struct __ptcb){function, argument, nw_self->cleanups};
    nw_self->cleanups = cleanup;
}

void _pthread_cleanup_pop(struct __ptcb *cleanup, int run) {
    nw_self->cleanups = cleanup->__next;
    if (run) cleanup->__f(cleanup->__x);
}

int pthread_attr_init(pthread_attr_t *attributes) {
    *attributes = (pthread_attr_t){0};
    STACK_SIZE(attributes) = SMALLEST_STACK;
    return 0;
}

int pthread_attr_setdetachstate(pthread_attr_t *attributes, int state) {
    if (state != PTHREAD_CREATE_JOINABLE && state != PTHREAD_CREATE_DETACHED) return EINVAL;
    DETACHED(attributes) = state;
    return 0;
}

int pthread_attr_setstacksize(pthread_attr_t *attributes, size_t size) {
    if (size < PTHREAD_STACK_MIN) return EINVAL;
    STACK_SIZE(attributes) = size;
    return 0;
}

/* Threads have neither priorities nor names here, and programs set them only as hints. */
#pragma clang diagnostic push
#pragma clang diagnostic ignored "-Wunused-parameter"
int pthread_attr_setscope(pthread_attr_t *attributes, int scope) { return 0; }
int pthread_attr_setschedpolicy(pthread_attr_t *attributes, int policy) { return 0; }
int pthread_attr_setinheritsched(pthread_attr_t *attributes, int inherit) { return 0; }
int pthread_setschedparam(pthread_t id, int policy, const struct sched_param *parameters) { return 0; }
int pthread_setname_np(pthread_t id, const char *name) { return 0; }
#pragma clang diagnostic pop

int pthread_key_create(pthread_key_t *result, void (*destroy)(void *)) {
    for (pthread_key_t key = 0; key < KEY_COUNT; key++) {
        if (keys[key].used) continue;
        keys[key].used = true;
        keys[key].destroy = destroy;
        *result = key;
        return 0;
    }
    return EAGAIN;
}

int pthread_key_delete(pthread_key_t key) {
    if (key >= KEY_COUNT || !keys[key].used) return EINVAL;
    keys[key].used = false;
    for (Thread *thread = nw_threads; thread; thread = thread->next) {
        if (thread->specifics) thread->specifics[key] = NULL;
    }
    return 0;
}

void *pthread_getspecific(pthread_key_t key) { return key < KEY_COUNT && nw_self->specifics ? nw_self->specifics[key] : NULL; }

int pthread_setspecific(pthread_key_t key, const void *value) {
    if (key >= KEY_COUNT || !keys[key].used) return EINVAL;
    if (!nw_self->specifics && !(nw_self->specifics = calloc(KEY_COUNT, sizeof(void *)))) return ENOMEM;
    nw_self->specifics[key] = (void *)value;
    return 0;
}

int __cxa_thread_atexit(void (*function)(void *), void *object, void *library) {
    (void)library;
    static bool registered;
    Destructor *destructor = malloc(sizeof *destructor);
    if (!destructor) return -1;
    *destructor = (Destructor){function, object, nw_self, destructors};
    destructors = destructor;
    if (!registered) registered = atexit(destroy_objects) == 0;
    return 0;
}

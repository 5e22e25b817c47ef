#include "kind.h"

#include <pthread.h>
#include <semaphore.h>
#include <setjmp.h>
#include <stdint.h>
#include <threads.h>

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t changed = PTHREAD_COND_INITIALIZER;
static pthread_barrier_t barrier;
static pthread_rwlock_t shared = PTHREAD_RWLOCK_INITIALIZER;
static pthread_key_t key;
static sem_t ping, pong;
static _Thread_local int own = 40;
static int *places[4], latest, total, frames, destroyed, calls;

static pthread_t start(void *(*function)(void *), intptr_t argument) {
    pthread_t thread;
    pthread_create(&thread, NULL, function, (void *)argument);
    return thread;
}

static intptr_t finish(pthread_t thread) {
    void *result;
    pthread_join(thread, &result);
    return (intptr_t)result;
}

static struct timespec soon(clockid_t clock) {
    struct timespec time;
    clock_gettime(clock, &time);
    time.tv_nsec += 5000000;
    return (struct timespec){time.tv_sec + time.tv_nsec / 1000000000, time.tv_nsec % 1000000000};
}

static void *read_keys(void *unused) {
    for (int typed = 0; typed != 'q';) {
        typed = getchar();
        pthread_mutex_lock(&mutex);
        latest = typed;
        pthread_cond_broadcast(&changed);
        pthread_mutex_unlock(&mutex);
    }
    return unused;
}

static void *play(void *unused) {
    for (int over = 0; !over; usleep(1000)) {
        pthread_mutex_lock(&mutex);
        if (++frames == 5) type("q");
        over = latest == 'q';
        pthread_mutex_unlock(&mutex);
    }
    return unused;
}

static void game(void) {
    set_modes(ICANON | ECHO, 1, 0);
    pthread_t input = start(read_keys, 0), player = start(play, 0);
    pthread_mutex_lock(&mutex);
    while (latest != 'q') pthread_cond_wait(&changed, &mutex);
    pthread_mutex_unlock(&mutex);
    SHOW(finish(input) + finish(player) + (frames >= 5));
}

static void destroy(void *value) { __atomic_add_fetch(&destroyed, (int)(intptr_t)value, __ATOMIC_SEQ_CST); }
static void initialise(void) { usleep(2000), calls++; }

static int descend(int levels, int mark) {
    volatile int kept[50] = {[49] = mark};
    if (!levels) return sched_yield(), usleep(100), 0;
    return descend(levels - 1, mark) + (kept[49] == mark);
}

static void *work(void *argument) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    int index = (int)(intptr_t)argument;
    jmp_buf back;
    pthread_once(&once, initialise);
    own += index + calls;
    places[index] = &own;
    errno = index;
    pthread_setspecific(key, (void *)(intptr_t)(index + 1));
    pthread_barrier_wait(&barrier);
    int kept_errno = errno == index, neighbour = *places[(index + 1) % 4];
    pthread_barrier_wait(&barrier);
    for (int i = 0; i < 20; i++) {
        pthread_mutex_lock(&mutex);
        int before = total;
        sched_yield();
        total = before + 1;
        pthread_mutex_unlock(&mutex);
    }
    if (!setjmp(back)) usleep(100), longjmp(back, 1);
    pthread_exit((void *)(intptr_t)(descend(300, index) * 100000 + own * 1000 + neighbour * 10 + kept_errno));
}

static void own_data(void) {
    pthread_t workers[4];
    own = 7;
    pthread_key_create(&key, destroy);
    pthread_barrier_init(&barrier, NULL, 4);
    for (int i = 0; i < 4; i++) workers[i] = start(work, i);
    for (int i = 0; i < 4; i++) SHOW(finish(workers[i]));
    printf("own %d, total %d, destroyed %d, calls %d\n", own, total, destroyed, calls);
}

static void *answer(void *unused) {
    for (int i = 0; i < 1000; i++) sem_wait(&ping), sem_post(&pong);
    return unused;
}

static void *try_locks(void *unused) {
    SHOW_ERROR(pthread_mutex_trylock(&mutex));
    SHOW_ERROR(pthread_mutex_timedlock(&mutex, (struct timespec[]){soon(CLOCK_REALTIME)}));
    SHOW_ERROR(pthread_rwlock_trywrlock(&shared));
    SHOW_ERROR(pthread_rwlock_tryrdlock(&shared));
    return unused;
}

static void locks(void) {
    pthread_mutexattr_t kind;
    pthread_mutex_t special;
    pthread_condattr_t monotonic;
    pthread_cond_t timed;
    sem_init(&ping, 0, 0), sem_init(&pong, 0, 0);
    pthread_t partner = start(answer, 0);
    for (int i = 0; i < 1000; i++) sem_post(&ping), sem_wait(&pong);
    SHOW(finish(partner));
    SHOW(sem_trywait(&ping));
    SHOW(sem_timedwait(&ping, (struct timespec[]){soon(CLOCK_REALTIME)}));
    pthread_mutex_lock(&mutex), pthread_rwlock_rdlock(&shared);
    finish(start(try_locks, 0));
    pthread_condattr_init(&monotonic);
    pthread_condattr_setclock(&monotonic, CLOCK_MONOTONIC);
    pthread_cond_init(&timed, &monotonic);
    SHOW_ERROR(pthread_cond_timedwait(&timed, &mutex, (struct timespec[]){soon(CLOCK_MONOTONIC)}));
    pthread_mutex_unlock(&mutex);
    for (int type = PTHREAD_MUTEX_RECURSIVE; type <= PTHREAD_MUTEX_ERRORCHECK; type++) {
        pthread_mutexattr_init(&kind);
        pthread_mutexattr_settype(&kind, type);
        pthread_mutex_init(&special, &kind);
        SHOW_ERROR(pthread_mutex_unlock(&special));
        pthread_mutex_lock(&special);
        SHOW_ERROR(pthread_mutex_lock(&special));
    }
}

static void release(void *lock) { printf("cleanup %d\n", pthread_mutex_unlock(lock)); }

static void *wait_for_ever(void *on_input) {
    pthread_mutex_lock(&mutex);
    pthread_cleanup_push(release, &mutex);
    sem_post(&ping);
    for (char byte;;) on_input ? (void)!read(0, &byte, 1) : (void)pthread_cond_wait(&changed, &mutex);
    pthread_cleanup_pop(0);
}

static void *take_signal(void *unused) {
    int taken;
    sigwait((sigset_t[]){only(SIGALRM)}, &taken);
    return taken == SIGALRM ? unused : &key;
}

static int add_one(void *value) { return thrd_yield(), *(int *)value + 1; }
static void *outlive(void *unused) { return usleep(5000), puts("after main"), unused; }

int main(void) {
    game();
    own_data();
    locks();
    for (int on_input = 0; on_input < 2; on_input++) {
        pthread_t waiter = start(wait_for_ever, on_input);
        sem_wait(&ping);
        pthread_cancel(waiter);
        SHOW(finish(waiter) == (intptr_t)PTHREAD_CANCELED);
    }
    pthread_sigmask(SIG_BLOCK, (sigset_t[]){only(SIGALRM)}, NULL);
    alarm_in(5);
    SHOW(finish(start(take_signal, 0)));
    thrd_t standard;
    int result;
    thrd_create(&standard, add_one, &total);
    SHOW((thrd_join(standard, &result), result));
    SHOW_ERROR(pthread_join(pthread_self(), NULL));
    pthread_detach(start(outlive, 0));
    pthread_exit(NULL);
}

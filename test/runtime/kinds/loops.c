/* Loops that wait without any system call. It is built without optimisation, as such programs mostly are. */
#include "kind.h"

#include <pthread.h>

static volatile int ticks, due, turn;

static void tick(int signal) { (void)signal, ticks++, due = 1; }
static void end(int signal) { puts("ended by a handler"), exit(signal == SIGALRM); }

static int is_turn(int wanted) { return turn == wanted; }

static void *partner(void *unused) {
    for (unsigned rounds = 0; !is_turn(1);) rounds++;
    turn = 2;
    return unused;
}

int main(void) {
    handle(SIGALRM, tick, SA_RESTART);
    ualarm(2000, 2000);
    while (ticks < 3) continue;
    for (int frames = 0; frames < 3;) {
        if (due) due = 0, printf("frame %d\n", frames++);
    }
    pthread_t thread;
    pthread_create(&thread, NULL, partner, NULL);
    usleep(1000);
    turn = 1;
    while (turn != 2) continue;
    SHOW(pthread_join(thread, NULL));
    handle(SIGALRM, end, 0);
    for (;;) continue;
}

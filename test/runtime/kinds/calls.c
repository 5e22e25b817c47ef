/* Calls of the wrong type, as old C is full of. Part two is this file again, as another translation unit. */
#ifdef SECOND_PART
#include <stdio.h>
void announce(char *text) { printf("%s\n", text); }
int twice(int value) { return value * 2; }
int optional(int used, int unused) { return (void)unused, used; }
double half(double value) { return value / 2; }
#else
#include "kind.h"

int announce();
int twice();
int optional();
double half();

static volatile int ticks;
static void tick() { ticks++; }
static int no_arguments(void) { return 1; }
static int two(int first, int second) { return first * 10 + second; }
static void sleeps(void) { usleep(1000), ticks += 10; }
static double scaled(int factor, double value) { return factor * value; }
static int compare(const int *first, const int *second) { return *first - *second; }
static void *no_parameter(void) { return NULL; }
static int farewell(int unused) { return (void)unused, puts("farewell"); }

int main(void) {
    signal(SIGALRM, (void (*)(int))tick);
    raise(SIGALRM);
    int (*volatile table[])() = {(int (*)())no_arguments, (int (*)())two, (int (*)())sleeps};
    SHOW(table[0](1, 2, 3));
    SHOW(table[1](4, 2, 9));
    table[2]("extra");
    SHOW(ticks);
    double (*volatile swapped)(double, int) = (double (*)(double, int))scaled;
    SHOW(swapped(1.5, 4));
    SHOW(((void *(*)(void *))no_parameter)(&table) == NULL);
    int numbers[] = {3, 1, 2};
    qsort(numbers, 3, sizeof *numbers, (int (*)())compare);
    SHOW(numbers[0]);
    announce("a void function, called as an int one");
    SHOW(twice(21, "extra"));
    SHOW(optional(5));
    SHOW(half(9.0, 1) * 10);
    atexit((void (*)(void))farewell);
    return 0;
}
#endif

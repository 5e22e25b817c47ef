// C that gcc takes and clang does not. It is meant to draw warnings.
#include "shared.h"
#include <stdio.h>

#define BLOCK '█'

static count;

leave(early) {
    if (early)
        return;
    puts("late");
    return 1;
}

int main(int argc, char argv[]) {
    char *pointer = 16;
    switch (argc) {
    case 1: // A declaration follows the label.
        int doubled = argc * 2;
        printf("%d %d %d\n", doubled, (int)(long)pointer, count);
    default:
    }
    greet(1);
    greet(2);
    leave(1);
    columns[9 + argc] = -1; // One too far.
    bump();
    bump(3);
    printf("%d %d %s %x\n", score, lives, name, BLOCK);
    printf("%d\n", own_names());
#ifdef __linux__
    puts("Linux");
#endif
    if (argc)
        goto end;
    puts("not reached");
end:
}

void greet(int n) { printf("hello %d\n", n); }

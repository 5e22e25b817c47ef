#include "shared.h"
#include <curses.h>
#include <string.h>

int lives = 3;

void bump(void) { name[score++] = 'x'; }

// glibc has no `strlcpy`, and only a wide curses has `key_name`.
static int strlcpy(char *to, const char *from) { return strlen(strcpy(to, from)); }
static const char *key_name(int key) { return key ? "some" : "none"; }

int own_names(void) {
    char copy[8];
    return strlcpy(copy, key_name(1));
}

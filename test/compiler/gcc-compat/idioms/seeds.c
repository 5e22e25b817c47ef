#include <stdio.h>
#include <stdlib.h>

int main(void) {
    // glibc's <stdlib.h> brings `uint`.
    static const uint seeds[] = {0, 1, 42, 1700000000, 2147483647, 4000000000};
    printf("%d\n", rand());
    for (int i = 0; i < 6; i++) {
        (i % 2 ? srand : srandom)(seeds[i]);
        for (int skipped = 0; skipped < 100 * i; skipped++)
            rand();
        printf("%d ", rand());
        printf("%ld\n", random());
    }
}

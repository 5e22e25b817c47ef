// Formats that work with glibc on a 64-bit machine. It is meant to draw warnings.
#include <errno.h>
#include <stdint.h>
#include <stdio.h>
#include <sys/types.h>

#define LOG(...) printf(__VA_ARGS__)

int main(int argc, char **argv) {
    int64_t big = 5000000000, scanned = -1;
    off_t size = 42;
    long small = 7;
    char text[40];
    printf("%d %ld %lld %lu %s\n", argc, big, small, (uint64_t)big, "end");
    LOG("%6ld bytes in %s\n", size, "file");
    sscanf("6000000000", "%ld", &scanned);
    printf("%Ld %qx\n", (long long)scanned, (long long)scanned);
    printf("%.1f%Keys, %5% %d%\n", 0.5, argc);
    printf("%d ", snprintf(text, sizeof text, "%d%) %y", argc));
    puts(text);
    errno = ENOENT;
    printf("%m|%-28m|%.7m|%d\n", argc);
    printf("%Zu %llf\n", sizeof(int), 1.5L);
}

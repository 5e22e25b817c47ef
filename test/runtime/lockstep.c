/* Linked into a native program, so that a test knows when it has drawn all that it will, and what time it thinks it is. */
#include <poll.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

ssize_t __real_read(int fd, void *bytes, size_t count);

/* The mark is a NUL, which terminals ignore. */
ssize_t __wrap_read(int fd, void *bytes, size_t count) {
    if (fd == STDIN_FILENO && poll(&(struct pollfd){.fd = fd, .events = POLLIN}, 1, 0) == 0 && write(STDOUT_FILENO, "", 1) != 1) return -1;
    return __real_read(fd, bytes, count);
}

time_t __wrap_time(time_t *result) {
    if (result) *result = 0;
    return 0;
}

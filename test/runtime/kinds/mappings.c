#include "kind.h"

#include <sys/mman.h>

enum { PAGE = 4096, LARGE = 40 << 20, READ_WRITE = PROT_READ | PROT_WRITE };

static int fresh(const char *text, off_t size) {
    unlink("file");
    int fd = open("file", O_RDWR | O_CREAT, 0644);
    write(fd, text, strlen(text));
    if (size) ftruncate(fd, size);
    return fd;
}

static char *shared(int fd, size_t size, off_t offset) { return mmap(NULL, size, READ_WRITE, MAP_SHARED, fd, offset); }

/* Through a descriptor of its own. */
static void in_file(const char *label, off_t offset, size_t count) {
    char bytes[64];
    int fd = open("file", O_RDONLY);
    show_bytes(label, bytes, pread(fd, bytes, count, offset));
    close(fd);
}

static void with_writes(void) {
    int fd = fresh("a.......", 0);
    char *bytes = shared(fd, 8, 0);
    bytes[0] = 'A';
    pwrite(fd, "bcdefgh+more", 12, 1);
    show_bytes("a write shows", bytes, 13);
    SHOW(munmap(bytes, 8));
    in_file("and is kept", 0, 64);

    bytes = shared(fd, 13, 0);
    memcpy(bytes, "stored", 6);
    pwrite(fd, "WR", 2, 2);
    bytes[3] = '!';
    in_file("the last of each byte wins", 0, 64);
    pwrite(fd, bytes, 4, 4);
    pread(fd, bytes + 8, 2, 0);
    in_file("to and from itself", 0, 64);

    FILE *stream = fopen("file", "a+");
    fputs("-end", stream), fflush(stream), rewind(stream);
    bytes[0] = 'S';
    char line[64];
    puts(fgets(line, sizeof line, stream));
    show_bytes("stdio", bytes, 17);
    munmap(bytes, 13);
    bytes = shared(fileno(stream), 17, 0);
    fclose(stream), close(fd);
    bytes[1] = '=';
    munmap(bytes, 17);
    in_file("opened to append, and closed first", 0, 64);
}

static void with_sizes(void) {
    int fd = fresh("0123456789", 0);
    char *bytes = shared(fd, 3 * PAGE, 0);
    bytes[1] = bytes[8] = 'x';
    ftruncate(fd, 4);
    show_bytes("shrunk", bytes, 10);
    truncate("file", 3 * PAGE);
    bytes[2 * PAGE + 1] = 'g';
    in_file("grown", 0, 10), in_file("grown", 2 * PAGE, 3);
    bytes[5] = 'y';
    int other = open("file", O_WRONLY | O_TRUNC);
    pwrite(other, "new", 3, 6);
    show_bytes("O_TRUNC", bytes, 10);
    munmap(bytes, 3 * PAGE);
    in_file("and it stays short", 0, 64);
}

static void with_others(void) {
    int fd = fresh("first", 40 * PAGE), reader = open("file", O_RDONLY);
    const char *view = mmap(NULL, PAGE, PROT_READ, MAP_SHARED, reader, 0);
    char *whole = shared(fd, 40 * PAGE, 0), *tail = shared(fd, PAGE, 32 * PAGE);
    whole[0] = 'F', tail[0] = 't', whole[32 * PAGE + 1] = 'w';
    pwrite(fd, "ST", 2, 3);
    show_bytes("read-only", view, 5), show_bytes("tail", tail, 2), show_bytes("whole", whole + 32 * PAGE, 2);
    char *copy = mmap(NULL, PAGE, READ_WRITE, MAP_PRIVATE, reader, 0);
    copy[1] = 'p';
    show_bytes("private", copy, 5);
    SHOW(munmap(copy, PAGE) + munmap(whole, 40 * PAGE));
    tail[2] = 'z';
    SHOW(munmap(tail, PAGE));
    in_file("start", 0, 5), in_file("tail", 32 * PAGE, 3), show_bytes("read-only", view, 5);
    munmap((void *)view, PAGE);
}

static void in_parts(void) {
    int fd = fresh("", 3 * PAGE);
    char *bytes = mmap(NULL, 3 * PAGE, PROT_READ, MAP_SHARED, fd, 0);
    SHOW(mprotect(bytes, 3 * PAGE, READ_WRITE));
    bytes[0] = '1', bytes[PAGE] = '2';
    SHOW(munmap(bytes + PAGE, PAGE));
    SHOW(msync(bytes + PAGE, PAGE, MS_SYNC));
    SHOW(munmap(bytes, PAGE));
    bytes[2 * PAGE] = '3';
    SHOW(mprotect(bytes + 2 * PAGE, PAGE, PROT_READ) + munmap(bytes + 2 * PAGE, PAGE));
    for (int page = 0; page < 3; page++) in_file("page", page * PAGE, 1);

    bytes = shared(fd, PAGE, 0);
    bytes[1] = 'r';
    ftruncate(fd, 100 * PAGE), close(fd);
    bytes = mremap(bytes, PAGE, 100 * PAGE, MREMAP_MAYMOVE);
    bytes[99 * PAGE] = bytes[1];
    SHOW(mremap(bytes, 100 * PAGE, PAGE, 0) == bytes);
    in_file("remapped", 99 * PAGE, 1);
    munmap(bytes, PAGE);

    bytes = mmap(NULL, PAGE, READ_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    bytes[1] = 'a';
    bytes = mremap(bytes, PAGE, 100 * PAGE, MREMAP_MAYMOVE);
    show_bytes("anonymous", bytes, 3), show_bytes("anonymous", bytes + 99 * PAGE, 1);
}

static void large(void) {
    int fd = fresh("", LARGE);
    char *start = shared(fd, PAGE, 0), *bytes = shared(fd, LARGE, 0), byte;
    long agreed = 0;
    for (long i = 1; i <= 5000; i++) {
        long at = i * 7919 % (LARGE - 1);
        bytes[at] = (char)i;
        agreed += pread(fd, &byte, 1, at) == 1 && byte == (char)i && pwrite(fd, &byte, 1, at + 1) == 1 && bytes[at + 1] == byte;
    }
    SHOW(agreed);
    start[0] = 's', bytes[1] = 'b';
    SHOW(msync(start, PAGE, MS_ASYNC));
    show_bytes("apart", start, 2), show_bytes("apart", bytes, 2);
    SHOW(munmap(start, PAGE) + munmap(bytes, LARGE));
}

static void refusals(void) {
    int fd = fresh("text", 0), reader = open("file", O_RDONLY), ends[2];
    pipe(ends);
    SHOW((long)shared(reader, 4, 0));
    SHOW((long)mmap(NULL, 4, PROT_READ, MAP_SHARED, open("file", O_WRONLY), 0));
    SHOW((long)mmap(NULL, 4, PROT_READ, MAP_SHARED, ends[0], 0));
    SHOW((long)mmap(NULL, 4, PROT_READ, MAP_SHARED, open(".", O_RDONLY), 0));
    SHOW((long)shared(fd, 4, 1));
    SHOW((long)shared(fd, 0, 0));
    SHOW((long)shared(999, 4, 0));
    char *bytes = mmap(NULL, 4, PROT_READ, MAP_SHARED, reader, 0);
    SHOW(mprotect(bytes, 4, READ_WRITE));
    SHOW(munmap(bytes + 1, 1));
}

int main(void) {
    with_writes();
    with_sizes();
    with_others();
    in_parts();
    large();
    refusals();
    return 0;
}

/*
 * Makes the file calls that its arguments name, and prints each with its result: see file-calls.test.ts.
 * Each call comes with a seed. Its arguments are chosen from that and from what exists, so that most calls succeed.
 *
 * It starts in a folder within the `top` one, and cannot leave `top`: a path starts with at most one "..", the target of
 * a link with none, and no path of a folder to open or to enter ends in one.
 */
#include "../kinds/kind.h"

#include <dirent.h>
#include <stdbool.h>
#include <stdint.h>
#include <sys/mman.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define ONE_OF(type, ...) ((type[]){__VA_ARGS__})[below(COUNT(((type[]){__VA_ARGS__})))]

enum { PAGE = 4096, LONGEST_PATH = 600, MOST_FOUND = 400, LARGEST_TRANSFER = 9000, BAD_FD = 99, FIRST_BLOCK = 65536 };
typedef enum { A_FILE = 1, A_FOLDER = 2, A_LINK = 4, NOTHING = 8, AN_EMPTY_FOLDER = 16, ANYTHING = A_FILE | A_FOLDER | A_LINK } Kinds;
typedef enum { TO_READ = 1, TO_WRITE = 2, OF_A_FOLDER = 4 } Uses;

static const char *const NAMES[] = {"a", "b", "c", "d", "é f"};
static const char *top;
static uint32_t dice;
static unsigned char bytes[LARGEST_TRANSFER];

static struct {
    int fd;
    Uses uses;
} files[8];

static struct {
    unsigned char *start;
    size_t size;
    off_t offset;
    /* For the file's size: a page past its end must not be touched. */
    int fd;
    bool writable;
} maps[4];
/* Mappings that need not be the same memory agree only after msync. */
static bool are_apart;

static unsigned below(unsigned limit) {
    dice = dice * 1664525 + 1013904223;
    return (dice >> 8) % limit;
}

static bool one_in(unsigned chances) { return below(chances) == 0; }

static unsigned digest(const unsigned char *data, long size) {
    unsigned sum = 0;
    for (long i = 0; i < size; i++) sum = sum * 31 + data[i];
    return sum;
}

static long result(long value) {
    if (value < 0) printf(" = %s", error_name(errno));
    else printf(" = %ld", value);
    return value;
}

static long shown(long number) { return printf(" %ld", number), number; }

/* Paths */

static char found[MOST_FOUND][LONGEST_PATH];
static unsigned found_count;

/* Returns whether the folder has anything in it. */
static bool gather(int folder, const char *prefix, Kinds wanted, int depth) {
    bool has_any = false;
    for (size_t i = 0; i < COUNT(NAMES); i++) {
        char path[LONGEST_PATH], inner[LONGEST_PATH + 1];
        struct stat status;
        snprintf(path, sizeof path, "%s%s", prefix, NAMES[i]);
        snprintf(inner, sizeof inner, "%s/", path);
        Kinds kind = fstatat(folder, path, &status, AT_SYMLINK_NOFOLLOW) ? NOTHING : S_ISDIR(status.st_mode) ? A_FOLDER : S_ISLNK(status.st_mode) ? A_LINK : A_FILE;
        has_any |= kind != NOTHING;
        if (kind == A_LINK && !fstatat(folder, path, &status, 0)) kind |= S_ISDIR(status.st_mode) ? A_FOLDER : A_FILE;
        if (kind & A_FOLDER && depth && !gather(folder, inner, wanted, depth - 1)) kind |= AN_EMPTY_FOLDER;
        if (kind & wanted && found_count < MOST_FOUND) strcpy(found[found_count++], path);
    }
    return has_any;
}

static const char *any_name(void) { return NAMES[below(COUNT(NAMES))]; }

static char *choose_path(int folder, Kinds wanted, bool may_climb) {
    static char paths[4][2 * LONGEST_PATH];
    static unsigned next;
    char *path = paths[next++ % COUNT(paths)], absolute[LONGEST_PATH];
    snprintf(absolute, sizeof absolute, "%s/", top);
    const char *prefix = one_in(8) ? absolute : may_climb && one_in(8) ? "../" : one_in(10) ? ".//" : "";
    if (one_in(25)) wanted = ANYTHING | NOTHING;
    found_count = 0;
    gather(folder, prefix, wanted, 2);
    if (!found_count) gather(folder, absolute, wanted, 2);
    strcpy(path, found_count ? found[below(found_count)] : any_name());
    if (one_in(40)) {
        strcat(path, one_in(2) ? "/../" : "/");
        strcat(path, any_name());
    }
    if (one_in(20)) strcat(path, one_in(3) ? "/." : "/");
    printf(" \"%s\"", path);
    return path;
}

static char *path_to(int folder, Kinds wanted) { return choose_path(folder, wanted, true); }

static char *or_parent(char *path) {
    if (one_in(30)) printf("/.."), strcat(path, "/..");
    return path;
}

/* Descriptors */

static int slot_for(Uses uses) {
    unsigned first = below(COUNT(files));
    if (one_in(25)) return (int)first;
    for (unsigned i = 0; i < COUNT(files); i++) {
        unsigned slot = (first + i) % COUNT(files);
        if (files[slot].fd != BAD_FD && (files[slot].uses & uses) == uses) return (int)slot;
    }
    return -1;
}

static int fd_for(Uses uses) {
    int slot = slot_for(uses);
    return (int)shown(slot < 0 ? BAD_FD : files[slot].fd);
}

static int any_folder(void) {
    int slot = one_in(2) ? slot_for(OF_A_FOLDER) : -1;
    return slot < 0 ? AT_FDCWD : (int)shown(files[slot].fd);
}

static void keep(long fd) {
    if (fd < 0) return;
    struct stat status;
    fstat((int)fd, &status);
    int access = fcntl((int)fd, F_GETFL) & 3;
    unsigned slot = below(COUNT(files));
    for (unsigned i = 0; i < COUNT(files); i++) slot = files[i].fd == BAD_FD ? i : slot;
    close(files[slot].fd);
    files[slot].fd = (int)fd;
    files[slot].uses = S_ISDIR(status.st_mode) ? OF_A_FOLDER : (access != O_WRONLY ? TO_READ : 0) | (access != O_RDONLY ? TO_WRITE : 0);
}

/* Nobody is refused by these, so it does not matter whether root runs the test. */
static mode_t any_mode(void) { return (mode_t)shown(ONE_OF(int, 0755, 0700, 0711)); }
static off_t any_offset(void) { return shown(one_in(40) ? -1 : one_in(12) ? (long)below(90000) : one_in(3) ? (long)below(3 * PAGE) : (long)below(60)); }
static size_t any_count(void) { return (size_t)shown(1 + below(one_in(3) ? LARGEST_TRANSFER : 40)); }

static size_t fill(void) {
    size_t count = any_count();
    for (size_t i = 0; i < count; i++) bytes[i] = (unsigned char)below(256);
    return count;
}

static void show_data(long count) { printf(" %x", digest(bytes, result(count))); }

static void show_status(int error, const struct stat *status) {
    if (result(error) < 0) return;
    printf(" %o", (unsigned)status->st_mode);
    /* A folder's size and count of links are the file system's own affair. */
    if (!S_ISDIR(status->st_mode)) printf(" %ld %ld", (long)status->st_nlink, (long)status->st_size);
}

/* The calls. C does not say in which order arguments are computed, so each is chosen in a statement of its own. */

static void call_open(void) {
    int folder = any_folder(), flags = ONE_OF(int, O_RDONLY, O_WRONLY, O_RDWR, O_RDWR, O_RDWR);
    static const int RARE[] = {O_TRUNC, O_APPEND, O_NOFOLLOW, O_NONBLOCK};
    for (size_t i = 0; i < COUNT(RARE); i++) flags |= one_in(6) ? RARE[i] : 0;
    flags |= ONE_OF(int, 0, O_CREAT, O_CREAT, O_CREAT | O_EXCL);
    char *path = path_to(folder, flags & O_EXCL ? NOTHING : !(flags & O_CREAT) ? A_FILE : one_in(8) ? A_LINK : one_in(2) ? A_FILE : NOTHING);
    shown(flags);
    keep(result(openat(folder, path, flags, any_mode())));
}

static void call_open_folder(void) {
    int folder = any_folder();
    char *path = path_to(folder, A_FOLDER);
    keep(result(openat(folder, path, (int)shown(ONE_OF(int, O_RDONLY, O_DIRECTORY, O_DIRECTORY, O_DIRECTORY | O_NOFOLLOW)))));
}

static void call_close(void) {
    int slot = slot_for(0);
    result(close((int)shown(slot < 0 ? BAD_FD : files[slot].fd)));
    if (slot >= 0) files[slot].fd = BAD_FD;
}

static void call_dup(void) { keep(result(dup(fd_for(0)))); }

static void call_dup2(void) {
    int from = slot_for(0), to = slot_for(0);
    if (from < 0 || to < 0 || files[to].fd == BAD_FD) return;
    if (result(dup2(files[from].fd, files[to].fd)) >= 0) files[to].uses = files[from].uses;
}

static void call_set_flags(void) {
    int fd = fd_for(TO_WRITE);
    result(fcntl(fd, F_SETFL, one_in(3) ? O_APPEND : 0));
    shown(fcntl(fd, F_GETFL) & (O_APPEND | 3));
}

static void call_read(void) {
    int fd = fd_for(TO_READ);
    show_data(read(fd, bytes, any_count()));
}

static void call_pread(void) {
    int fd = fd_for(TO_READ);
    off_t offset = any_offset();
    show_data(pread(fd, bytes, any_count(), offset));
}

static void call_write(void) {
    int fd = fd_for(TO_WRITE);
    result(write(fd, bytes, fill()));
}

static void call_pwrite(void) {
    int fd = fd_for(TO_WRITE);
    off_t offset = any_offset();
    result(pwrite(fd, bytes, fill(), offset));
}

static void call_lseek(void) {
    int slot = slot_for(TO_READ), whence = (int)shown(ONE_OF(int, SEEK_SET, SEEK_SET, SEEK_CUR, SEEK_END));
    if (slot >= 0 && files[slot].uses != OF_A_FOLDER) result((long)lseek(files[slot].fd, any_offset(), whence));
}

static void call_ftruncate(void) {
    int fd = fd_for(TO_WRITE);
    result(ftruncate(fd, any_offset()));
}

static void call_truncate(void) {
    char *path = path_to(AT_FDCWD, A_FILE);
    result(truncate(path, any_offset()));
}

static void call_fsync(void) { result(fsync(fd_for(0))); }

static bool ends_in_slash(const char *path) { return path[strlen(path) - 1] == '/'; }

static void call_rename(void) {
    Kinds kind = ONE_OF(Kinds, A_FILE, A_FOLDER, A_FOLDER, A_LINK);
    int folder = any_folder();
    char *path = or_parent(path_to(folder, kind));
    int new_folder = any_folder();
    char *new_path = or_parent(path_to(new_folder, one_in(2) ? NOTHING : kind == A_FOLDER ? AN_EMPTY_FOLDER : A_FILE));
    int error = renameat(folder, path, new_folder, new_path);
    /* Where both apply, versions of Linux differ on which they give. */
    if (error && errno == ENOTEMPTY && (ends_in_slash(path) || ends_in_slash(new_path))) errno = ENOTDIR;
    result(error);
}

static void call_link(void) {
    int folder = any_folder(), flags = (int)shown(one_in(3) ? AT_SYMLINK_FOLLOW : 0);
    char *path = path_to(folder, one_in(4) ? A_LINK : A_FILE);
    int new_folder = any_folder();
    result(linkat(folder, path, new_folder, path_to(new_folder, NOTHING), flags));
}

static void call_symlink(void) {
    int folder = any_folder();
    char *target = choose_path(folder, one_in(6) ? NOTHING : ANYTHING, false);
    result(symlinkat(target, folder, path_to(folder, NOTHING)));
}

static void call_readlink(void) {
    int folder = any_folder();
    show_data(readlinkat(folder, path_to(folder, A_LINK), (char *)bytes, sizeof bytes));
}

static void call_unlink(void) {
    int folder = any_folder();
    result(unlinkat(folder, or_parent(path_to(folder, A_FILE | A_LINK)), 0));
}

static void call_mkdir(void) {
    int folder = any_folder();
    char *path = or_parent(path_to(folder, NOTHING));
    result(mkdirat(folder, path, any_mode()));
}

static void call_rmdir(void) {
    int folder = any_folder();
    result(unlinkat(folder, or_parent(path_to(folder, one_in(8) ? A_FOLDER : AN_EMPTY_FOLDER)), AT_REMOVEDIR));
}

static void call_stat(void) {
    struct stat status;
    int folder = any_folder(), flags = (int)shown(one_in(2) ? AT_SYMLINK_NOFOLLOW : 0);
    show_status(fstatat(folder, path_to(folder, ANYTHING), &status, flags), &status);
}

static void call_fstat(void) {
    struct stat status;
    show_status(fstat(fd_for(0), &status), &status);
}

static void call_access(void) {
    int folder = any_folder(), flags = (int)shown(one_in(4) ? AT_SYMLINK_NOFOLLOW : 0);
    result(faccessat(folder, path_to(folder, ANYTHING), R_OK | W_OK, flags));
}

static void call_chmod(void) {
    int folder = any_folder(), flags = (int)shown(one_in(4) ? AT_SYMLINK_NOFOLLOW : 0);
    char *path = path_to(folder, ANYTHING);
    result(fchmodat(folder, path, any_mode(), flags));
}

static void call_fchmod(void) {
    int fd = fd_for(0);
    result(fchmod(fd, any_mode()));
}

static void call_utimes(void) {
    struct stat status;
    int folder = any_folder();
    char *path = path_to(folder, A_FILE);
    struct timespec time = {.tv_sec = below(1000000)};
    if (result(utimensat(folder, path, (struct timespec[]){time, time}, 0)) == 0 && !fstatat(folder, path, &status, 0)) shown((long)status.st_mtime);
}

static int by_name(const void *first, const void *second) { return strcmp(first, second); }

static void call_readdir(void) {
    int folder = any_folder(), fd = (int)result(openat(folder, one_in(3) ? "." : path_to(folder, A_FOLDER), O_DIRECTORY));
    if (fd < 0) return;
    DIR *listing = fdopendir(fd);
    found_count = 0;
    for (struct dirent *entry; (entry = readdir(listing));) snprintf(found[found_count++], LONGEST_PATH, "%s:%d", entry->d_name, entry->d_type);
    closedir(listing);
    qsort(found, found_count, sizeof *found, by_name);
    for (unsigned i = 0; i < found_count; i++) printf(" %s", found[i]);
}

static void call_chdir(void) { result(chdir(path_to(AT_FDCWD, A_FOLDER))); }
static void call_fchdir(void) { result(fchdir(fd_for(OF_A_FOLDER))); }
static void call_getcwd(void) { result(getcwd((char *)bytes, sizeof bytes) ? printf(" %s", bytes) : -1); }

/* Mappings */

static int mapped_slot(bool writable) {
    for (unsigned i = 0, first = below(COUNT(maps)); i < COUNT(maps); i++) {
        unsigned slot = (first + i) % COUNT(maps);
        if (maps[slot].start && maps[slot].writable >= writable) return (int)shown(slot);
    }
    return -1;
}

static size_t within_file(int slot) {
    struct stat status;
    fstat(maps[slot].fd, &status);
    off_t size = status.st_size - maps[slot].offset;
    return size < 0 ? 0 : size < (off_t)maps[slot].size ? (size_t)size : maps[slot].size;
}

static int forget(int slot) {
    int error = munmap(maps[slot].start, maps[slot].size);
    close(maps[slot].fd);
    maps[slot].start = NULL;
    return error;
}

static void call_mmap(void) {
    int slot = (int)below(COUNT(maps));
    bool writable = !one_in(4);
    int fd = fd_for(writable ? TO_READ | TO_WRITE : TO_READ);
    off_t offset = shown(one_in(3) ? PAGE * below(3) : 0);
    size_t size = (size_t)shown(1 + below(one_in(15) ? 90000 : 4 * PAGE));
    unsigned char *start = mmap(NULL, size, PROT_READ | (writable ? PROT_WRITE : 0), MAP_SHARED, fd, offset);
    if (result(start == MAP_FAILED ? -1 : 0) < 0) return;
    if (maps[slot].start) forget(slot);
    maps[slot] = (__typeof(*maps)){start, size, offset, dup(fd), writable};
    are_apart |= offset + (off_t)size > FIRST_BLOCK;
}

static void call_store(void) {
    int slot = mapped_slot(true);
    size_t size = slot < 0 ? 0 : within_file(slot);
    if (!size) return;
    for (unsigned left = 1 + below(20), at = below((unsigned)size); left-- && at < size; at += 1 + below(3)) maps[slot].start[at] = (unsigned char)below(256);
    result(are_apart ? msync(maps[slot].start, maps[slot].size, MS_ASYNC) : 0);
}

static void call_load(void) {
    int slot = mapped_slot(false);
    if (slot >= 0) printf(" %x", digest(maps[slot].start, result((long)within_file(slot))));
}

static void call_msync(void) {
    int slot = mapped_slot(false);
    if (slot >= 0) result(msync(maps[slot].start, maps[slot].size, one_in(4) ? MS_SYNC : MS_ASYNC));
}

static void call_mremap(void) {
    int slot = mapped_slot(false);
    if (slot < 0) return;
    size_t size = (size_t)shown(1 + below(one_in(8) ? 90000 : 4 * PAGE));
    unsigned char *start = mremap(maps[slot].start, maps[slot].size, size, MREMAP_MAYMOVE);
    if (result(start == MAP_FAILED ? -1 : 0) < 0) return;
    maps[slot].start = start;
    maps[slot].size = size;
    are_apart |= maps[slot].offset + (off_t)size > FIRST_BLOCK;
}

static void call_munmap(void) {
    int slot = mapped_slot(false);
    if (slot < 0) return;
    if (maps[slot].size <= PAGE || one_in(2)) return (void)result(forget(slot));
    result(munmap(maps[slot].start, PAGE));
    maps[slot].start += PAGE;
    maps[slot].offset += PAGE;
    maps[slot].size -= PAGE;
}

static void show_tree(const char *path) {
    struct stat status;
    printf("%s", path);
    show_status(lstat(path, &status), &status);
    printf("\n");
    struct dirent **entries;
    for (int i = 0, count = S_ISDIR(status.st_mode) ? scandir(path, &entries, NULL, alphasort) : 0; i < count; i++) {
        char inner[2 * LONGEST_PATH];
        snprintf(inner, sizeof inner, "%s/%s", path, entries[i]->d_name);
        if (entries[i]->d_name[0] != '.') show_tree(inner);
    }
}

#define CALL(name) {#name, call_##name}
static const struct {
    const char *name;
    void (*make)(void);
} CALLS[] = {
    CALL(open), CALL(open_folder), CALL(close), CALL(dup), CALL(dup2), CALL(set_flags), CALL(read), CALL(pread), CALL(write),
    CALL(pwrite), CALL(lseek), CALL(ftruncate), CALL(truncate), CALL(fsync), CALL(rename), CALL(link), CALL(symlink),
    CALL(readlink), CALL(unlink), CALL(mkdir), CALL(rmdir), CALL(stat), CALL(fstat), CALL(access), CALL(chmod), CALL(fchmod),
    CALL(utimes), CALL(readdir), CALL(chdir), CALL(fchdir), CALL(getcwd), CALL(mmap), CALL(store), CALL(load), CALL(msync),
    CALL(mremap), CALL(munmap),
};

int main(int argc, char **argv) {
    top = argv[1];
    umask(022);
    for (size_t i = 0; i < COUNT(files); i++) files[i].fd = BAD_FD;
    if (chdir(top) || chmod(".", 0755) || mkdir("a", 0755) || chdir("a") || mkdir("b", 0755) || symlink("b", "c")) return 1;
    keep(open("a", O_RDWR | O_CREAT, 0755));
    keep(open("b", O_RDONLY));
    for (int word = 2; word + 1 < argc; word += 2) {
        dice = (uint32_t)atol(argv[word + 1]) * 2654435761u;
        printf("%s", argv[word]);
        for (size_t i = 0; i < COUNT(CALLS); i++) {
            if (!strcmp(CALLS[i].name, argv[word])) CALLS[i].make();
        }
        printf("\n");
    }
    show_tree(top);
    return 0;
}

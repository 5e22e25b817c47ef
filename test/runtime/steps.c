/*
 * Makes the file calls that its arguments spell, and prints each result. Tests compare it with its native build.
 * `@` hides a path from `run`, which would grant one that the arguments name, and `~` is the home.
 * Calls on a descriptor use the one that was opened last, and relative paths start at the folder of `at`.
 */
#include "kinds/kind.h"

#include <dirent.h>
#include <pthread.h>
#include <setjmp.h>
#include <sys/mman.h>

static char **next, *mapped, made[4096];
static int fd = -1, folder = AT_FDCWD;
static sigjmp_buf escape;

/* `%` is the name that mkstemp made. */
static char *path(void) {
    char *word = *next++, *whole = malloc(4096);
    snprintf(whole, 4096, "%s%s", *word == '~' ? getenv("HOME") : *word == '%' ? made : "", word + !!strchr("~@%", *word));
    return whole;
}

/* As fopen's: also x for O_EXCL, n for O_NONBLOCK and o for O_WRONLY alone. */
static int flags_of(const char *letters) {
    int flags = strchr(letters, '+') ? O_RDWR : strchr(letters, 'r') ? O_RDONLY : O_WRONLY;
    return flags | (strchr(letters, 'w') ? O_CREAT | O_TRUNC : 0) | (strchr(letters, 'x') ? O_CREAT | O_EXCL : 0) | (strchr(letters, 'n') ? O_NONBLOCK : 0);
}

static int open_next(void) {
    int flags = flags_of(*next++);
    return (fd = openat(folder, path(), flags, 0666)) < 0 ? -1 : 0;
}

static int put(const char *name, const char *text) {
    int file = openat(folder, name, O_WRONLY | O_CREAT | O_TRUNC, 0666);
    return file < 0 || write(file, text, strlen(text)) < 0 ? -1 : close(file);
}

static int copy_out(int file, int to) {
    char bytes[4096];
    long count = -1;
    fflush(stdout);
    while (file >= 0 && (count = read(file, bytes, sizeof bytes)) > 0) write(to, bytes, (size_t)count);
    return (int)count;
}

static int list(const char *name) {
    struct dirent **entries;
    int count = scandir(name, &entries, NULL, alphasort);
    for (int i = 0; i < count; i++) printf("%s ", entries[i]->d_name);
    return count < 0 ? -1 : 0;
}

static int mode_of(const char *name) {
    struct stat status;
    return fstatat(folder, name, &status, AT_SYMLINK_NOFOLLOW) ? -1 : (int)status.st_mode;
}

static int events(int milliseconds) {
    struct pollfd file = {fd, POLLIN, 0};
    return poll(&file, 1, milliseconds) < 0 ? -1 : file.revents;
}

static int fill(void) {
    static char block[4096];
    while (write(fd, block, sizeof block) > 0) continue;
    return -1;
}

static void ignore(int signal) { (void)signal; }

/* It repeats, in case the first comes before the call that is to be interrupted. */
static void alarms(int flags) {
    struct timeval period = {.tv_usec = 20000};
    handle(SIGALRM, ignore, flags);
    setitimer(ITIMER_REAL, &(struct itimerval){period, period}, NULL);
}

static void jump_out(int signal) { siglongjmp(escape, signal); }

static int open_until_jump(void) {
    if (sigsetjmp(escape, 1)) return 1;
    handle(SIGALRM, jump_out, 0), alarm_in(20);
    return open_next();
}

static void *read_all(void *name) { return copy_out(open(name, O_RDONLY), 1), NULL; }

static int cancel_reader(char *name) {
    pthread_t reader;
    pthread_create(&reader, NULL, read_all, name);
    usleep(20000);
    return pthread_cancel(reader) + pthread_join(reader, NULL);
}

static void *print_lines(void *stream) {
    for (int i = 0; i < 20000; i++) fprintf(stream, "line %d\n", i);
    return NULL;
}

static int print_in_two_threads(void) {
    pthread_t other;
    FILE *stream = fdopen(fd, "w");
    pthread_create(&other, NULL, print_lines, stream);
    print_lines(stream);
    return pthread_join(other, NULL) + fclose(stream);
}

static long step(const char *word) {
    static pthread_t thread;
    char *first, text[4096];
#define ON(name, result) \
    if (!strcmp(word, name)) return (result)
    ON("open", open_next());
    ON("mkstemp", (fd = mkstemp(strcpy(made, path()))) < 0 ? -1 : 0);
    ON("at", (folder = open(path(), O_RDONLY | O_DIRECTORY)) < 0 ? -1 : 0);
    ON("write", (first = *next++, write(fd, first, strlen(first))));
    ON("read", copy_out(fd, 1));
    ON("fsync", fsync(fd));
    ON("close", close(fd));
    ON("put", (first = path(), put(first, *next++)));
    ON("show", copy_out(openat(folder, path(), O_RDONLY), 1));
    ON("copy-in", copy_out(openat(folder, path(), O_RDONLY), fd));
    ON("list", list(path()));
    ON("mode", mode_of(path()));
    ON("keep-mode", fchmod(fd, (mode_t)mode_of(path()) & 07777));
    ON("umask", umask((mode_t)strtol(*next++, NULL, 8)));
    ON("chmod", fchmodat(folder, path(), 0700, 0));
    ON("utime", utimensat(folder, path(), (struct timespec[2]){0}, 0));
    ON("access", faccessat(folder, path(), R_OK, 0));
    ON("truncate", truncate(path(), 0));
    ON("remove", unlinkat(folder, path(), 0));
    ON("mkdir", mkdirat(folder, path(), 0777));
    ON("rmdir", unlinkat(folder, path(), AT_REMOVEDIR));
    ON("rename", (first = path(), renameat(folder, first, folder, path())));
    ON("link", (first = path(), linkat(folder, first, folder, path(), AT_SYMLINK_FOLLOW)));
    ON("symlink", (first = path(), symlinkat(first, folder, path())));
    ON("chdir", chdir(path()));
    ON("fchdir", fchdir(folder));
    ON("cwd", getcwd(text, sizeof text) ? printf("%s ", strrchr(text, '/')) * 0 : -1);
    ON("map", (mapped = mmap(NULL, 99, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0)) == MAP_FAILED ? -1 : 0);
    ON("store", (first = *next++, memcpy(mapped, first, strlen(first)), 0));
    ON("load", printf("%.99s ", mapped) * 0);
    ON("msync", msync(mapped, 99, MS_SYNC));
    ON("munmap", munmap(mapped, 99));
    ON("poll-in", events(atoi(*next++)));
    ON("fill", fill());
    ON("alarm", (alarms(0), 0));
    ON("restarting-alarm", (alarms(SA_RESTART), 0));
    ON("open-until-jump", open_until_jump());
    ON("ignore-sigpipe", (handle(SIGPIPE, SIG_IGN, 0), 0));
    ON("reader", pthread_create(&thread, NULL, read_all, path()));
    ON("join", pthread_join(thread, NULL));
    ON("cancel-reader", cancel_reader(path()));
    ON("two-threads", print_in_two_threads());
    /* A line from the test says that it has done its part. */
    ON("wait", (puts("waiting"), fflush(stdout), !fgets(text, sizeof text, stdin)));
    ON("say", (puts(*next++), fflush(stdout)));
    ON("raise", raise(atoi(*next++)));
    ON("abort", (abort(), 0));
    ON("trap", (__builtin_trap(), 0));
    ON("exit", (exit(atoi(*next)), 0));
    ON("_exit", (_exit(0), 0));
    /* It is there only to be granted. */
    ON("with", (next++, 0));
    fprintf(stderr, "unknown step %s\n", word);
    exit(2);
}

int main(int argc, char **argv) {
    (void)argc;
    for (next = argv + 1; *next; fflush(stdout)) {
        const char *word = *next++;
        errno = 0;
        long result = step(word);
        if (result == -1) printf("%s %s\n", word, error_name(errno));
        else printf("%s %ld\n", word, result);
    }
    return 0;
}

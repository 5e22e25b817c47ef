/* Does what its arguments say, one after another, for the tests of files and streams. */
#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <pwd.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

static FILE *file;

static void report(int failed) { puts(failed ? strerror(errno) : "ok"); }

/* `~` is the home, and `@` hides a path from `run`, which would grant one that the arguments name. */
static const char *path_of(const char *word) {
    char *path = malloc(4096);
    snprintf(path, 4096, "%s%s", *word == '~' ? getpwuid(getuid())->pw_dir : "", word + (*word == '~' || *word == '@'));
    return path;
}

static void copy(FILE *from) {
    if (!from) report(1);
    for (int byte; from && (byte = getc(from)) != EOF;) putchar(byte);
}

static void leave(int signal) { exit(signal); }

/* A handler ends the program in the middle of a save that would go on for ever. */
static void interrupted(const char *path) {
    signal(SIGALRM, leave);
    ualarm(1000, 0);
    for (file = fopen(path, "w");; fflush(file)) fputs("more", file);
}

static void deadlock(void) {
    static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
    pthread_mutex_lock(&mutex);
    pthread_mutex_lock(&mutex);
}

static void impossible(void) {
    printf("%d ", system(NULL));
    report(fork() == -1);
    report(system("true") == -1);
    report(!popen("true", "r"));
    report(socket(AF_INET, SOCK_STREAM, 0) == -1);
    report(wait(NULL) == -1);
}

int main(int argc, char **argv) {
    char text[4096];
    (void)argc;
    for (char **next = argv + 1, *word; (word = *next++);) {
#define IS(name) (strcmp(word, name) == 0)
#define PATH path_of(*next++)
        if (IS("save")) report(!(file = fopen(PATH, "w")) + (next++, 0) || fputs(next[-1], file) < 0 || fclose(file));
        else if (IS("begin")) file = fopen(PATH, "w"), fputs(*next++, file), fflush(file);
        else if (IS("fsync")) report(fsync(fileno(file)));
        else if (IS("show")) copy(fopen(PATH, "r"));
        else if (IS("cat")) copy(stdin);
        else if (IS("mkdir")) report(mkdir(PATH, 0777));
        else if (IS("remove")) report(remove(PATH));
        else if (IS("fchmod")) report(fchmod(open(PATH, O_RDONLY), 0600));
        else if (IS("rename")) report(rename(path_of(next[0]), path_of(next[1]))), next += 2;
        else if (IS("symlink")) report(symlink(path_of(next[0]), path_of(next[1]))), next += 2;
        else if (IS("cwd")) puts(getcwd(text, sizeof text));
        else if (IS("env")) puts(getenv(*next++));
        else if (IS("isatty")) printf("tty %d%d%d\n", isatty(0), isatty(1), isatty(2));
        else if (IS("complain")) fputs("complaint\n", stderr);
        else if (IS("ask")) (file = fopen("/dev/tty", "r+")) ? fputs("answer? ", file), fflush(file), printf("got %s", fgets(text, 99, file)) : (report(1), 0);
        else if (IS("size")) printf("%ld\n", fseek(stdin, 0, SEEK_END) ? -1 : ftell(stdin)), rewind(stdin);
        else if (IS("yes")) for (;;) puts("y");
        else if (IS("pause")) puts("paused"), pause();
        else if (IS("interrupted")) interrupted(PATH);
        else if (IS("deadlock")) deadlock();
        else if (IS("impossible")) impossible();
        else if (IS("exit")) exit(atoi(*next));
    }
    return 0;
}

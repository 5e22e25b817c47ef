#include "kind.h"

#include <dirent.h>
#include <glob.h>
#include <sys/file.h>
#include <sys/mman.h>
#include <sys/xattr.h>
#include <utime.h>

static struct stat status;

static void put(const char *path, const char *mode, const char *text) {
    FILE *file = fopen(path, mode);
    fputs(text, file);
    fclose(file);
}

static void cat(const char *path) {
    int fd = open(path, O_RDONLY);
    show_read(path, fd, 99);
    close(fd);
}

static void list(const char *path) {
    struct dirent **entries;
    for (int i = 0, count = scandir(path, &entries, NULL, alphasort); i < count; i++) {
        printf("%s%s ", entries[i]->d_name, entries[i]->d_type == DT_DIR ? "/" : "");
    }
    printf("\n");
}

static void contents(void) {
    char bytes[9];
    put("a", "w", "one"), put("a", "a", " two"), put("a", "r+", "O");
    cat("a");
    int fd = open("a", O_RDWR), copy = dup(fd);
    SHOW(lseek(fd, 2, SEEK_END));
    SHOW(write(copy, "!", 1));
    SHOW(lseek(fd, 0, SEEK_CUR));
    SHOW(lseek(fd, -99, SEEK_CUR));
    show_bytes("pread", bytes, pread(fd, bytes, 9, 4));
    SHOW(ftruncate(fd, 2) + ftruncate(fd, 4) + pwrite(fd, "x", 1, 3) + fsync(fd) + flock(fd, LOCK_EX));
    SHOW(fcntl(fd, F_SETLK, &(struct flock){.l_type = F_WRLCK}));
    cat("a");
    char *mapped = mmap(NULL, 4, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
    mapped[2] = mapped[0];
    SHOW(munmap(mapped, 4));
    cat("a");
    SHOW(unlink("a"));
    show_bytes("once removed", bytes, pread(fd, bytes, 9, 0));
    SHOW(close(fd) + close(copy));
    SHOW(close(fd));
    SHOW(write(open(".", O_RDONLY), "x", 1));
    FILE *scratch = tmpfile();
    SHOW((fputs("tmp", scratch), rewind(scratch), fgetc(scratch)));
}

static void names(void) {
    char target[99] = "", here[999];
    SHOW(mkdir("d", 0777) + mkdir("d/e/", 0777));
    put("d/é f", "w", "inner");
    SHOW(mkdir("d", 0777));
    SHOW(mkdir("none/x", 0777));
    SHOW(open("d/é f", O_CREAT | O_EXCL | O_WRONLY, 0666));
    SHOW(open("d", O_WRONLY));
    SHOW(open("d/é f/x", O_RDONLY));
    SHOW(open("", O_RDONLY));
    SHOW(rmdir("d"));
    SHOW(unlink("d"));
    SHOW(rename("d", "d/e/f"));
    SHOW(rename("d/é f", "d/e"));
    SHOW(symlink("d/e", "link") + symlink("loop", "loop") + link("d/é f", "hard"));
    SHOW(stat("loop", &status));
    SHOW((lstat("link", &status), S_ISLNK(status.st_mode)));
    show_bytes("readlink", target, readlink("link", target, 99));
    cat("link/../é f");
    SHOW((stat("hard", &status), status.st_nlink * 1000 + status.st_size));
    put("new", "w", "replaces");
    SHOW(rename("new", "hard") + rename("d", "moved"));
    cat("hard"), cat("moved/é f"), list("."), list("moved");
    SHOW(chdir("moved/e"));
    puts(strstr(getcwd(here, sizeof here), "/moved"));
    puts(strstr(realpath("../e/..", here), "/moved"));
    SHOW(chdir("../.."));
    SHOW(umask(077) >= 0 && close(creat("private", 0666)) == 0);
    SHOW((stat("private", &status), status.st_mode & 0777));
    SHOW(chmod("private", 0444) + utime("private", &(struct utimbuf){1000, 2000}));
    SHOW((stat("private", &status), (status.st_mode & 0777) * 10000 + status.st_mtime));
    SHOW(status.st_uid == getuid());
    SHOW(access("private", X_OK));
    SHOW(truncate("hard", 1));
    SHOW(listxattr("absent", NULL, 0));
    SHOW(listxattr("hard", NULL, 0) >= 0 && getxattr("hard", "user.absent", NULL, 0) < 0);
    SHOW(symlink("circle/", "circle") + creat("circle", 0666));
    glob_t found;
    SHOW((glob("*d", 0, NULL, &found), found.gl_pathc));
    memset(here, 'n', 300), here[300] = '\0';
    SHOW(creat(here, 0666));
}

int main(void) {
    contents();
    names();
    return 0;
}

/* Calls on paths, under the names that older and newer libcs have for them. */
#include "thread.h"

#include <dirent.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stddef.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/statfs.h>
#include <unistd.h>

#include "abi/abi.h"

/* To the host an empty path is the descriptor itself, which a program must ask for by other means. */
#define REFUSE_EMPTY(path) \
    if (!(path) || !*(path)) return (path) ? -ENOENT : -EFAULT

static int own_mask = -1;

static int creation_mask(void) { return own_mask < 0 ? own_mask = host_creation_mask(-1) : own_mask; }

int __syscall_umask(int mask) {
    int before = creation_mask();
    host_creation_mask(own_mask = mask & 0777);
    return before;
}

typedef struct {
    int fd, result;
    bool returned;
} Opening;

static bool has_opened(void *opening) { return host_is_opening(((Opening *)opening)->fd) <= 0; }
static void give_up(void *opening) { host_close(((Opening *)opening)->fd); }

static void await_other_end(void *subject) {
    Opening *opening = subject;
    Outcome outcome;
    while ((outcome = nw_await((Wait){has_opened, opening, INFINITY, FOR_TIME, false})) == INTERRUPTED && nw_should_restart()) continue;
    opening->result = outcome == READY ? opening->fd : -EINTR;
    opening->returned = true;
}

/* A pipe must not stay half open if the thread is cancelled, or a handler jumps out. */
static int open_pipe(int fd) {
    Opening opening = {fd, -EINTR, false};
    struct __ptcb cleanup = {give_up, &opening, nw_self->cleanups};
    nw_self->cleanups = &cleanup;
    invoke_vi(await_other_end, &opening);
    nw_self->cleanups = cleanup.__next;
    if (opening.result < 0) give_up(&opening);
    if (!opening.returned) host_throw();
    return opening.result;
}

static int open_at(int folder, const char *path, int flags, va_list arguments) {
    REFUSE_EMPTY(path);
    int fd = host_open(folder, path, flags, flags & O_CREAT ? va_arg(arguments, int) & 07777 & ~creation_mask() : 0);
    if (fd >= 0 && host_is_opening(fd) > 0) fd = open_pipe(fd);
    if (fd >= 0 && flags & O_CLOEXEC) fcntl(fd, F_SETFD, FD_CLOEXEC);
    return fd;
}

int __syscall_openat(int folder, const char *path, int flags, ...) {
    va_list arguments;
    va_start(arguments, flags);
    int fd = open_at(folder, path, flags, arguments);
    va_end(arguments);
    return fd;
}

int __syscall_open(const char *path, int flags, ...) {
    va_list arguments;
    va_start(arguments, flags);
    int fd = open_at(AT_FDCWD, path, flags, arguments);
    va_end(arguments);
    return fd;
}

static int status_at(int folder, const char *path, struct stat *result, int flags) {
    if (!(flags & AT_EMPTY_PATH)) REFUSE_EMPTY(path);
    Status status;
    int error = host_status(folder, path, !(flags & AT_SYMLINK_NOFOLLOW), &status);
    if (error) return error;
    *result = (struct stat){
        .st_dev = (dev_t)(uint64_t)status.device,
        .st_ino = (ino_t)status.inode,
        .st_mode = (mode_t)status.mode,
        .st_nlink = (nlink_t)status.links,
        .st_uid = USER_ID,
        .st_gid = USER_ID,
        .st_rdev = S_ISCHR((mode_t)status.mode) ? (dev_t)status.inode : 0,
        .st_size = (off_t)status.size,
        .st_blksize = 4096,
        .st_blocks = (blkcnt_t)ceil(status.size / 512),
        .st_atim = nw_timespec(status.accessed),
        .st_mtim = nw_timespec(status.modified),
        .st_ctim = nw_timespec(status.changed),
    };
    return 0;
}
ALSO_NAMED(status_at, __syscall_fstatat64);
ALSO_NAMED(status_at, __syscall_newfstatat);

int __syscall_stat64(const char *path, struct stat *result) { return status_at(AT_FDCWD, path, result, 0); }
int __syscall_lstat64(const char *path, struct stat *result) { return status_at(AT_FDCWD, path, result, AT_SYMLINK_NOFOLLOW); }
int __syscall_fstat64(int fd, struct stat *result) { return status_at(fd, "", result, AT_EMPTY_PATH); }

/* No file system here knows its size, so each claims a gigabyte that is free. */
static int describe_volume(int error, struct statfs *result) {
    enum { BLOCK = 4096, BLOCKS = (1 << 30) / BLOCK };
    *result = (struct statfs){.f_bsize = BLOCK, .f_frsize = BLOCK, .f_blocks = BLOCKS, .f_bfree = BLOCKS, .f_bavail = BLOCKS,
                              .f_files = BLOCKS, .f_ffree = BLOCKS, .f_namelen = 255};
    return error;
}

int __syscall_statfs64(const char *path, size_t size, struct statfs *result) {
    return (void)size, describe_volume(__syscall_stat64(path, &(struct stat){0}), result);
}

int __syscall_fstatfs64(int fd, size_t size, struct statfs *result) {
    return (void)size, describe_volume(__syscall_fstat64(fd, &(struct stat){0}), result);
}

int __syscall_getdents64(int fd, struct dirent *entry, size_t size) {
    if (size < sizeof *entry) return -EINVAL;
    Status status;
    int place = host_next_entry(fd, entry->d_name, &status);
    if (place <= 0) return place;
    entry->d_ino = (ino_t)status.inode;
    entry->d_off = place;
    entry->d_type = IFTODT((mode_t)status.mode);
    return entry->d_reclen = sizeof *entry;
}

/* Whether a call with these flags is on a symbolic link itself. */
static bool stays_at_link(int folder, const char *path, int flags) {
    struct stat status;
    return flags & AT_SYMLINK_NOFOLLOW && !status_at(folder, path, &status, flags) && S_ISLNK(status.st_mode);
}

int __syscall_faccessat(int folder, const char *path, int wanted, int flags) {
    REFUSE_EMPTY(path);
    if (wanted & ~(R_OK | W_OK | X_OK)) return -EINVAL;
    return stays_at_link(folder, path, flags) ? 0 : host_access(folder, path, wanted);
}

static int set_mode(int folder, const char *path, int mode) {
    REFUSE_EMPTY(path);
    return nw_once_saved(host_set_mode(folder, path, mode & 07777));
}

int __syscall_chmod(const char *path, int mode) { return set_mode(AT_FDCWD, path, mode); }
int __syscall_fchmod(int fd, int mode) { return nw_once_saved(host_set_mode(fd, "", mode & 07777)); }
int __syscall_fchmodat(int folder, const char *path, int mode, ...) { return set_mode(folder, path, mode); }

int __syscall_fchmodat2(int folder, const char *path, int mode, int flags) {
    return stays_at_link(folder, path, flags) ? -EOPNOTSUPP : set_mode(folder, path, mode);
}

/* Older libcs' own needs /proc for AT_SYMLINK_NOFOLLOW. */
int fchmodat(int folder, const char *path, mode_t mode, int flags) {
    int error = flags & ~AT_SYMLINK_NOFOLLOW ? -EINVAL : __syscall_fchmodat2(folder, path, (int)mode, flags);
    return error ? nw_fail(-error) : 0;
}

/* Every file is the one user's. */
int __syscall_fchownat(int folder, const char *path, int user, int group, int flags) {
    int error = status_at(folder, path, &(struct stat){0}, flags);
    return error ? error : (user == -1 || user == USER_ID) && (group == -1 || group == USER_ID) ? 0 : -EPERM;
}

int __syscall_chown32(const char *path, int user, int group) { return __syscall_fchownat(AT_FDCWD, path, user, group, 0); }
int __syscall_lchown32(const char *path, int user, int group) { return __syscall_fchownat(AT_FDCWD, path, user, group, AT_SYMLINK_NOFOLLOW); }
int __syscall_fchown32(int fd, int user, int group) { return __syscall_fchownat(fd, "", user, group, AT_EMPTY_PATH); }

static double new_time(const struct timespec *wanted, const struct timespec *present) {
    return !wanted || wanted->tv_nsec == UTIME_NOW ? host_now() : nw_milliseconds(wanted->tv_nsec == UTIME_OMIT ? present : wanted);
}

int __syscall_utimensat(int folder, const char *path, const struct timespec times[2], int flags) {
    struct stat status;
    int error = status_at(folder, path ? path : "", &status, path ? flags : AT_EMPTY_PATH);
    if (error || S_ISLNK(status.st_mode)) return error;
    double accessed = new_time(times, &status.st_atim), modified = new_time(times ? times + 1 : NULL, &status.st_mtim);
    return nw_once_saved(host_set_times(folder, path ? path : "", accessed, modified));
}

int __syscall_mkdirat(int folder, const char *path, int mode) {
    REFUSE_EMPTY(path);
    return nw_once_saved(host_make_folder(folder, path, mode & 07777 & ~creation_mask()));
}

int __syscall_unlinkat(int folder, const char *path, int flags) {
    REFUSE_EMPTY(path);
    return nw_once_saved(host_remove(folder, path, flags & AT_REMOVEDIR));
}

int __syscall_renameat(int folder, const char *path, int new_folder, const char *new_path) {
    REFUSE_EMPTY(path);
    REFUSE_EMPTY(new_path);
    return nw_once_saved(host_rename(folder, path, new_folder, new_path));
}

int __syscall_linkat(int folder, const char *path, int new_folder, const char *new_path, int flags) {
    REFUSE_EMPTY(path);
    REFUSE_EMPTY(new_path);
    return nw_once_saved(flags & AT_SYMLINK_FOLLOW ? host_link_target(folder, path, new_folder, new_path) : host_link(folder, path, new_folder, new_path));
}

int __syscall_symlinkat(const char *target, int folder, const char *path) {
    REFUSE_EMPTY(target);
    REFUSE_EMPTY(path);
    return nw_once_saved(host_symlink(target, folder, path));
}

int __syscall_readlinkat(int folder, const char *path, char *target, size_t size) {
    REFUSE_EMPTY(path);
    int length = host_read_link(folder, path, target, size);
    return length > 0 && (size_t)length > size ? (int)size : length;
}

/* Named pipes and devices lead to other processes. */
int __syscall_mknodat(int folder, const char *path, int mode, int device) { return (void)folder, (void)path, (void)mode, (void)device, -EPERM; }

int __syscall_mknod(const char *path, int mode, int device) { return __syscall_mknodat(AT_FDCWD, path, mode, device); }
int __syscall_mkdir(const char *path, int mode) { return __syscall_mkdirat(AT_FDCWD, path, mode); }
int __syscall_rmdir(const char *path) { return __syscall_unlinkat(AT_FDCWD, path, AT_REMOVEDIR); }
int __syscall_unlink(const char *path) { return __syscall_unlinkat(AT_FDCWD, path, 0); }
int __syscall_rename(const char *path, const char *new_path) { return __syscall_renameat(AT_FDCWD, path, AT_FDCWD, new_path); }
int __syscall_link(const char *path, const char *new_path) { return __syscall_linkat(AT_FDCWD, path, AT_FDCWD, new_path, 0); }
int __syscall_symlink(const char *target, const char *path) { return __syscall_symlinkat(target, AT_FDCWD, path); }
int __syscall_readlink(const char *path, char *target, size_t size) { return __syscall_readlinkat(AT_FDCWD, path, target, size); }
int __syscall_fchdir(int fd) { return host_change_folder(fd, ""); }

int __syscall_chdir(const char *path) {
    REFUSE_EMPTY(path);
    return host_change_folder(AT_FDCWD, path);
}

int __syscall_getcwd(char *path, size_t size) {
    int length = host_current_folder(path, size);
    if ((size_t)length >= size) return -ERANGE;
    path[length] = '\0';
    return length + 1;
}

/* libcs pass 64-bit sizes to their system calls in different ways, so these are replaced whole. */

int ftruncate(int fd, off_t size) {
    int error = size < 0 ? -EINVAL : host_truncate(fd, (double)size);
    return error ? nw_fail(-error) : 0;
}

int truncate(const char *path, off_t size) {
    /* To open a named pipe would be to wait, or to wake its reader. */
    struct stat status;
    if (size < 0 || (!__syscall_stat64(path, &status) && S_ISFIFO(status.st_mode))) return nw_fail(EINVAL);
    int fd = __syscall_open(path, O_WRONLY);
    if (fd < 0) return nw_fail(-fd);
    int result = ftruncate(fd, size), error = nw_once_saved(host_close(fd));
    return error ? nw_fail(-error) : result;
}

int posix_fallocate(int fd, off_t offset, off_t size) {
    struct stat status;
    int error = __syscall_fstat64(fd, &status);
    return error || status.st_size >= offset + size ? -error : -host_truncate(fd, (double)(offset + size));
}

int posix_fadvise(int fd, off_t offset, off_t size, int advice) { return (void)offset, (void)size, (void)advice, host_flags(fd, -1) < 0 ? EBADF : 0; }

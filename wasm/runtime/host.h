/*
 * What a program of format 2 imports from ts/runtime. These are part of the format: see docs/formats.md.
 * No struct of libc's crosses, so one host serves every libc. Failure is a negative errno, by WASI's numbers.
 */
#pragma once
#include "common/device.h"

/* The process. Times are milliseconds. */

/* The host never sees FOR_THREAD. */
typedef enum nw_reason { FOR_TIME, FOR_INPUT, FOR_REST_OF_KEY, FOR_THREAD } Reason;
/* Where Asyncify keeps a suspended thread's frames. */
typedef struct {
    char *next, *end;
} Frames;

/* Suspends for `milliseconds`, or until anything happens. A negative time is only a turn for the page. */
void HOST(host_wait)(double milliseconds, Reason reason, Frames *own);
/* Suspends this thread and resumes another. If that `is_new`, `nw_enter` is called afresh. */
void HOST(host_wait_for_thread)(Frames *own, Frames *other, bool is_new);
/* Whether the program has run, or written, so much since it last waited that it should now. */
bool HOST(host_needs_turn)(void);
/* Since 1970. */
double HOST(host_now)(void);
/* The signals raised since the last call: bit N is signal N. */
unsigned HOST(host_take_signals)(void);
/* Stops until the shell continues the job. Returns false at once where there is no shell. */
bool HOST(host_stop)(void);
/* `signal` is 0 for an ordinary exit. */
_Noreturn void HOST(host_exit)(int status, int signal);
_Noreturn void HOST(host_crash)(const char *cause);
/* Copies the arguments, or the environment, each with its NUL. Returns the size; `text` may be NULL. */
size_t HOST(host_strings)(bool environment, char *text);
void HOST(host_random)(void *bytes, size_t count);

typedef struct {
    int seconds_east, is_summer;
    char name[16];
} Zone;
/* `tz` is the value of TZ, or NULL for the host's own zone. */
void HOST(host_zone)(const char *tz, double time, Zone *zone);

/* The terminal. See also common/device.h. */

/* The termios bits that only a program's line editor acts on. */
enum nw_line_mode {
    LINE_MODE_EXTENDED = 1,
    LINE_MODE_ECHO_ERASE = 2,
    LINE_MODE_ECHO_KILL = 4,
    LINE_MODE_ERASE_KILLED = 8,
    LINE_MODE_ECHO_NEWLINE = 16,
    LINE_MODE_ECHO_CONTROLS = 32,
    LINE_MODE_IGNORE_CR = 64,
    LINE_MODE_NL_TO_CR = 128,
    LINE_MODE_FLOW_CONTROL = 256,
    LINE_MODE_ANY_KEY_STARTS = 512,
};
void HOST(host_set_line_modes)(int modes, int suspend, int eol, int eol2, int quote, int reprint, int start, int stop);
void HOST(host_stop_output)(bool stopped);
/* Whether to keep a frame back. If so, the host calls the export `nw_draw_held_frame` when it wants it. */
bool HOST(host_hold_frame)(void);
/* How much longer the rest of a key is worth waiting for, or -1 if it is here. */
double HOST(host_key_patience)(double milliseconds);

/* Descriptors. Flags and poll events have Linux's values. Nothing here waits: it fails with EAGAIN. */

int HOST(host_open)(int folder, const char *path, int flags, int mode);
int HOST(host_pipe)(int ends[2]);
int HOST(host_close)(int fd);
/* Takes the lowest free descriptor from `to` on, or else exactly that one. */
int HOST(host_duplicate)(int fd, int to, bool exactly);
/* Returns the status flags, after setting them if `flags` is not negative. */
int HOST(host_flags)(int fd, int flags);
int HOST(host_is_terminal)(int fd);
/* A negative `offset` means the descriptor's own. */
int HOST(host_read_from)(int fd, void *bytes, size_t count, double offset);
/* With `forced`, a full pipe or a stopped terminal takes the bytes all the same. */
int HOST(host_write_to)(int fd, const void *bytes, size_t count, double offset, bool forced);
double HOST(host_seek)(int fd, double offset, int whence);
int HOST(host_poll)(int fd);
/* The same. A real pipe is read to learn whether it can be, so the host does that only if POLLIN is `wanted`. */
int HOST(host_poll_for)(int fd, int wanted);
/* 1 while a named pipe that was opened without O_NONBLOCK waits for its other end. Until then it is never ready. */
int HOST(host_is_opening)(int fd);
/* The bytes that are waiting to be read. */
int HOST(host_unread)(int fd);
int HOST(host_truncate)(int fd, double size);
/* A negative `fd` means every file. */
int HOST(host_sync)(int fd);
/* 1 while changes are on their way to lasting storage. After that 0, or once the reason why they did not arrive. */
int HOST(host_saving)(void);

/*
 * Shared mappings. The host keeps pages of memory in step with a file, and writes them back however the program ends.
 * Addresses, sizes and offsets are multiples of 4096.
 */

/* Keeps a regular file open until `host_unmap` leaves it no page. Returns a number that is the same for each descriptor of it. */
int HOST(host_hold_file)(int fd);
/* Fills the pages. Those that are at this address already keep their stores, and stay writable if they were. */
int HOST(host_map)(int file, void *start, size_t size, double offset, bool writable);
/* Writes back this part of the file, from all of its mappings, and reads it again. */
int HOST(host_sync_mapped)(int file, size_t size, double offset, bool to_disk);
/* Writes back and forgets whichever of these pages are mapped. */
int HOST(host_unmap)(int file, void *start, size_t size, double offset);

/* Paths. Each is relative to the descriptor before it, or AT_FDCWD. An empty path is that descriptor itself. */

typedef struct {
    double device, inode, mode, links, size, accessed, modified, changed;
} Status;

int HOST(host_status)(int folder, const char *path, bool follow, Status *status);
/* Returns the place after the entry, or 0 at the end. `name` has room for 256 bytes. */
int HOST(host_next_entry)(int fd, char *name, Status *status);
int HOST(host_access)(int folder, const char *path, int wanted);
int HOST(host_set_mode)(int folder, const char *path, int mode);
int HOST(host_set_times)(int folder, const char *path, double accessed, double modified);
/* Tells of the program's umask, which the program itself applies. A negative `mask` asks for the one to start with. */
int HOST(host_creation_mask)(int mask);
int HOST(host_make_folder)(int folder, const char *path, int mode);
int HOST(host_remove)(int folder, const char *path, bool is_folder);
int HOST(host_rename)(int folder, const char *path, int new_folder, const char *new_path);
int HOST(host_link)(int folder, const char *path, int new_folder, const char *new_path);
/* The same, but it follows a symbolic link at `path`. */
int HOST(host_link_target)(int folder, const char *path, int new_folder, const char *new_path);
int HOST(host_symlink)(const char *target, int folder, const char *path);
int HOST(host_change_folder)(int folder, const char *path);
/* These two copy what fits, with no NUL, and return the whole length. */
int HOST(host_read_link)(int folder, const char *path, char *target, size_t size);
int HOST(host_current_folder)(char *path, size_t size);

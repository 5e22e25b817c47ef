/*
 * mmap. Every mapping is a part of a block from malloc. The host keeps the shared ones in step with their files: see
 * ts/runtime/files/mapped-file.ts. Two of them can agree at every moment only by being the same memory, so a new one
 * goes in a block that has its part of the file, and a block is given room for the rest of a file that is not large.
 */
#include "runtime.h"

#include <fcntl.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>

/* A block starts on one of libc's pages. Programs also count in Linux's, which are smaller. */
enum { PAGE = 4096, LIBC_PAGE = 65536, LARGEST_WHOLE_FILE = 16 << 20, MOST_SPARE = 64 << 20, NO_FILE = 0 };

typedef struct Block {
    struct Block *next;
    char *start;
    /* `spare` is what it was given beyond its first mapping. */
    size_t size, spare;
    /* The host's number for a file that is shared, and the place in it of `start`. */
    int file;
    off_t offset;
    bool is_anonymous, may_write, is_writable;
    /* How many mappings have each page, and the sum of those. */
    size_t uses;
    unsigned users[];
} Block;

static Block *blocks;
static size_t spare;

static off_t rounded(off_t size, off_t unit) { return (size + unit - 1) / unit * unit; }
static bool is_too_large(size_t size) { return size > PTRDIFF_MAX - LIBC_PAGE; }
static double offset_of(const Block *block, const char *address) { return (double)(block->offset + (address - block->start)); }
static unsigned *users_of(Block *block, const char *address) { return &block->users[(address - block->start) / PAGE]; }
static void *fail(int error) { return errno = error, MAP_FAILED; }

static Block *new_block(size_t wanted) {
    size_t size = (size_t)rounded(wanted, LIBC_PAGE);
    Block *block = calloc(1, sizeof *block + size / PAGE * sizeof *block->users);
    char *start = block ? aligned_alloc(LIBC_PAGE, size) : NULL;
    if (!start) return free(block), NULL;
    block->next = blocks;
    block->start = start;
    block->size = size;
    return blocks = block;
}

static int free_if_unused(Block *block) {
    if (block->uses) return 0;
    int error = block->file ? host_unmap(block->file, block->start, block->size, (double)block->offset) : 0;
    Block **link = &blocks;
    while (*link != block) link = &(*link)->next;
    *link = block->next;
    spare -= block->spare;
    free(block->start);
    free(block);
    return error;
}

static void *use(Block *block, char *start, size_t size) {
    for (size_t done = 0; done < size; done += PAGE) ++*users_of(block, start + done), block->uses++;
    return start;
}

/* The block that has every one of these pages mapped. */
static Block *block_of(const char *start, size_t size) {
    Block *block = blocks;
    while (block && (start < block->start || start >= block->start + block->size)) block = block->next;
    if (!block || size > (size_t)(block->start + block->size - start)) return NULL;
    for (size_t done = 0; done < size; done += PAGE) {
        if (!*users_of(block, start + done)) return NULL;
    }
    return block;
}

static Block *block_for_file(int file, off_t offset, size_t size, off_t file_size) {
    off_t end = offset + (off_t)size, whole = end > file_size ? end : file_size;
    for (Block *block = blocks; block; block = block->next) {
        if (block->file == file && offset >= block->offset && end <= block->offset + (off_t)block->size) return block;
    }
    bool takes_whole = whole <= LARGEST_WHOLE_FILE && spare + (size_t)whole - size <= MOST_SPARE;
    Block *block = new_block(takes_whole ? (size_t)whole : size);
    if (!block) return NULL;
    block->file = file;
    block->offset = takes_whole ? 0 : offset;
    spare += block->spare = takes_whole ? (size_t)whole - size : 0;
    return block;
}

static void *map_shared(int file, off_t offset, size_t size, off_t file_size, bool writable, bool may_write) {
    Block *block = block_for_file(file, offset, size, file_size);
    if (!block) return host_unmap(file, NULL, 0, 0), fail(ENOMEM);
    char *start = block->start + (offset - block->offset);
    int error = host_map(file, start, size, (double)offset, writable);
    if (error) return free_if_unused(block), fail(-error);
    block->may_write |= may_write;
    block->is_writable |= writable;
    return use(block, start, size);
}

/* A negative `fd` gives zeros. */
static void *map_copy(int fd, off_t offset, size_t size) {
    Block *block = new_block(size);
    if (!block) return fail(ENOMEM);
    block->is_anonymous = fd < 0;
    memset(block->start, 0, block->size);
    int count = fd < 0 ? 0 : host_read_from(fd, block->start, size, (double)offset);
    if (count >= 0) return use(block, block->start, size);
    free_if_unused(block);
    return fail(count == -ESPIPE || count == -EISDIR ? ENODEV : -count);
}

static void *map(void *address, size_t wanted, int protection, int flags, int fd, off_t offset) {
    (void)address;
    if (offset < 0 || offset % PAGE || flags & MAP_FIXED) return fail(EINVAL);
    int opened = flags & MAP_ANONYMOUS ? O_RDWR : host_flags(fd, -1), access = opened & O_ACCMODE;
    if (opened < 0) return fail(-opened);
    if (!wanted || is_too_large(wanted)) return fail(wanted ? ENOMEM : EINVAL);
    size_t size = (size_t)rounded(wanted, PAGE);
    if (flags & MAP_ANONYMOUS) return map_copy(-1, 0, size);
    if (access == O_WRONLY || (flags & MAP_SHARED && protection & PROT_WRITE && access != O_RDWR)) return fail(EACCES);
    /* Standard input and /dev/zero are not the host's to keep in step. */
    Status status;
    int file = flags & MAP_SHARED && !host_status(fd, "", true, &status) ? host_hold_file(fd) : NO_FILE;
    if (file <= NO_FILE) return map_copy(fd, offset, size);
    return map_shared(file, offset, size, (off_t)status.size, protection & PROT_WRITE, access == O_RDWR);
}
ALSO_NAMED(map, mmap);
ALSO_NAMED(map, __mmap);

/* The part of a range that is in a block. Returns its size. */
static size_t overlap(const Block *block, char *start, size_t size, char **first) {
    uint64_t end = (uint64_t)(uintptr_t)start + (uint64_t)rounded(size, PAGE), block_end = (uintptr_t)block->start + block->size;
    *first = start > block->start ? start : block->start;
    if (end > block_end) end = block_end;
    return end > (uintptr_t)*first ? (size_t)(end - (uintptr_t)*first) : 0;
}

int msync(void *address, size_t size, int flags) {
    if ((uintptr_t)address % PAGE || (flags & MS_SYNC && flags & MS_ASYNC)) return nw_fail(EINVAL);
    if (!size) return 0;
    char *first;
    Block *block = block_of(address, 1);
    if (!block) return nw_fail(ENOMEM);
    size_t part = overlap(block, address, size, &first);
    bool is_all_mapped = block_of(address, size);
    int error = block->file ? nw_once_saved(host_sync_mapped(block->file, part, offset_of(block, first), flags & MS_SYNC)) : 0;
    return error ? nw_fail(-error) : is_all_mapped ? 0 : nw_fail(ENOMEM);
}

/* A part of a block stays until the whole goes. */
static int unmap(void *address, size_t size) {
    if ((uintptr_t)address % PAGE || !size) return nw_fail(EINVAL);
    int error = 0;
    bool had_file = false;
    for (Block *block = blocks, *next; block; block = next) {
        next = block->next;
        char *first;
        size_t part = overlap(block, address, size, &first);
        if (!part) continue;
        for (size_t done = 0; done < part; done += PAGE) {
            unsigned *users = users_of(block, first + done);
            if (*users) --*users, block->uses--;
        }
        had_file |= block->file != NO_FILE;
        int result = block->uses && block->file ? host_sync_mapped(block->file, part, offset_of(block, first), false) : free_if_unused(block);
        if (result) error = result;
    }
    if (had_file) error = nw_once_saved(error);
    return error ? nw_fail(-error) : 0;
}
ALSO_NAMED(unmap, munmap);
ALSO_NAMED(unmap, __munmap);

/* Nothing can be protected. But the host must learn of pages that become writable. */
static int protect(void *address, size_t size, int protection) {
    char *first;
    Block *block = block_of(address, 1);
    if (!block || !block->file || !(protection & PROT_WRITE)) return 0;
    if ((uintptr_t)address % PAGE) return nw_fail(EINVAL);
    if (!block->may_write) return nw_fail(EACCES);
    block->is_writable = true;
    size_t part = overlap(block, address, size, &first);
    int error = host_map(block->file, first, part, offset_of(block, first), true);
    return error ? nw_fail(-error) : 0;
}
ALSO_NAMED(protect, mprotect);
ALSO_NAMED(protect, __mprotect);

/* A private mapping of a file cannot grow, as its file is not kept open. */
static void *remap(void *address, size_t old_wanted, size_t wanted, int flags, ...) {
    if ((uintptr_t)address % PAGE || !old_wanted || !wanted || flags & ~MREMAP_MAYMOVE) return fail(EINVAL);
    Block *block = block_of(address, old_wanted);
    if (!block || is_too_large(wanted)) return fail(block ? ENOMEM : EFAULT);
    char *start = address;
    size_t old_size = (size_t)rounded(old_wanted, PAGE), size = (size_t)rounded(wanted, PAGE);
    if (size <= old_size) return size < old_size && unmap(start + size, old_size - size) ? MAP_FAILED : address;
    bool fits = block->file && size <= (size_t)(block->start + block->size - start);
    if (!(block->file || block->is_anonymous) || !(fits || flags & MREMAP_MAYMOVE)) return fail(ENOMEM);
    if (fits) {
        int error = host_map(block->file, start + old_size, size - old_size, offset_of(block, start + old_size), block->is_writable);
        return error ? fail(-error) : (use(block, start + old_size, size - old_size), address);
    }
    char *moved = block->file ? map_shared(block->file, (off_t)offset_of(block, start), size, 0, block->is_writable, block->may_write)
                              : map_copy(-1, 0, size);
    if (moved == MAP_FAILED) return moved;
    if (block->is_anonymous) memcpy(moved, start, old_size);
    unmap(start, old_size);
    return moved;
}
ALSO_NAMED(remap, mremap);
ALSO_NAMED(remap, __mremap);

/* For locales and message catalogues, of which there are none. */
const unsigned char *__map_file(const char *path, size_t *size) { return (void)path, (void)size, NULL; }

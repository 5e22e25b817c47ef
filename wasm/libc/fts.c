/* NetBSD's fts (musl-fts, also in wasi-libc) cannot serve. Its entries share one buffer for their paths, where ours give
   programs the whole fts_path of a child, a parent or a cycle. It also leaves a slash on a folder's path after
   fts_children, gives no fts_statp with FTS_NOSTAT, and shuffles entries that compare equal. */
#include <dirent.h>
#include <errno.h>
#include <fts.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

/* One allocation holds all of an entry: after this come the rest of its name, and its path. */
typedef struct {
    struct stat status;
    FTSENT entry;
} Block;

static void release(FTSENT *entry) { free(entry->fts_statp); }

static void release_list(FTSENT *entry) {
    for (FTSENT *next; entry; entry = next) {
        next = entry->fts_link;
        release(entry);
    }
}

static bool is_dot(const char *name) { return !strcmp(name, ".") || !strcmp(name, ".."); }

static FTSENT *make_entry(FTSENT *parent, const char *name) {
    size_t length = strlen(name), start = parent ? parent->fts_pathlen : 0;
    Block *block = calloc(1, sizeof *block + 2 * length + start + 2);
    if (!block) return NULL;
    FTSENT *entry = &block->entry;
    char *path = stpcpy((char *)entry + offsetof(FTSENT, fts_name), name) + 1;
    if (start) memcpy(path, parent->fts_path, start);
    if (start && path[start - 1] != '/') path[start++] = '/';
    strcpy(path + start, name);
    entry->fts_path = entry->fts_accpath = path;
    entry->fts_pathlen = (unsigned short)(start + length);
    entry->fts_namelen = (unsigned short)length;
    entry->fts_parent = parent;
    entry->fts_level = parent ? (short)(parent->fts_level + 1) : FTS_ROOTPARENTLEVEL;
    entry->fts_instr = FTS_NOINSTR;
    entry->fts_statp = &block->status;
    return entry;
}

static unsigned short examine(const FTS *walk, FTSENT *entry, bool follow) {
    struct stat *status = entry->fts_statp;
    follow |= walk->fts_options & FTS_LOGICAL;
    if ((follow ? stat : lstat)(entry->fts_path, status)) {
        int cause = errno;
        if (follow && !lstat(entry->fts_path, status)) return FTS_SLNONE;
        entry->fts_errno = cause;
        return FTS_NS;
    }
    entry->fts_dev = status->st_dev;
    entry->fts_ino = status->st_ino;
    entry->fts_nlink = status->st_nlink;
    if (!S_ISDIR(status->st_mode)) return S_ISLNK(status->st_mode) ? FTS_SL : S_ISREG(status->st_mode) ? FTS_F : FTS_DEFAULT;
    if (entry->fts_level > FTS_ROOTLEVEL && is_dot(entry->fts_name)) return FTS_DOT;
    for (FTSENT *above = entry->fts_parent; above->fts_level >= FTS_ROOTLEVEL; above = above->fts_parent) {
        if (above->fts_ino != entry->fts_ino || above->fts_dev != entry->fts_dev) continue;
        entry->fts_cycle = above;
        return FTS_DC;
    }
    return FTS_D;
}

/* A merge sort of the first `count` entries of a list, which it takes from `*rest`. */
static FTSENT *sorted(const FTS *walk, FTSENT **rest, size_t count) {
    FTSENT *first = *rest, **end = &first;
    if (count == 1) {
        *rest = first->fts_link;
        first->fts_link = NULL;
        return first;
    }
    FTSENT *left = sorted(walk, rest, count / 2), *right = sorted(walk, rest, count - count / 2);
    while (left && right) {
        FTSENT **lesser = walk->fts_compar((const FTSENT **)&left, (const FTSENT **)&right) <= 0 ? &left : &right;
        *end = *lesser;
        end = &(*end)->fts_link;
        *lesser = *end;
    }
    *end = left ? left : right;
    return first;
}

static FTSENT *in_order(const FTS *walk, FTSENT *list) {
    size_t count = 0;
    for (FTSENT *entry = list; entry; entry = entry->fts_link) count++;
    return count && walk->fts_compar ? sorted(walk, &list, count) : list;
}

/* errno is 0 afterwards unless the folder could not be read. */
static FTSENT *read_folder(const FTS *walk, FTSENT *parent) {
    DIR *folder = opendir(parent->fts_path);
    if (!folder) return NULL;
    FTSENT *first = NULL, **end = &first;
    bool is_whole = true;
    for (struct dirent *found; is_whole && (found = readdir(folder));) {
        if (is_dot(found->d_name) && !(walk->fts_options & FTS_SEEDOT)) continue;
        is_whole = (*end = make_entry(parent, found->d_name));
        if (!is_whole) break;
        bool is_spared = walk->fts_options & FTS_NOSTAT && walk->fts_options & FTS_PHYSICAL && found->d_type != DT_DIR;
        (*end)->fts_info = is_spared ? FTS_NSOK : examine(walk, *end, false);
        end = &(*end)->fts_link;
    }
    closedir(folder);
    if (is_whole) first = in_order(walk, first);
    else release_list(first);
    errno = is_whole ? 0 : ENOMEM;
    return is_whole ? first : NULL;
}

FTS *fts_open(char *const *paths, int options, int (*compare)(const FTSENT **, const FTSENT **)) {
    if (options & ~FTS_OPTIONMASK) return errno = EINVAL, NULL;
    FTS *walk = calloc(1, sizeof *walk);
    FTSENT *top = walk ? make_entry(NULL, "") : NULL;
    if (!top) return free(walk), NULL;
    *walk = (FTS){.fts_cur = top, .fts_compar = compare, .fts_options = options};
    top->fts_info = FTS_INIT;
    for (FTSENT **end = &walk->fts_child; *paths; paths++, end = &(*end)->fts_link) {
        if (!**paths || !(*end = make_entry(top, *paths))) {
            fts_close(walk);
            return errno = **paths ? ENOMEM : ENOENT, NULL;
        }
        (*end)->fts_info = examine(walk, *end, options & FTS_COMFOLLOW);
    }
    walk->fts_child = in_order(walk, walk->fts_child);
    return walk;
}

/* Makes `entry` current, or the first after it that is not to be skipped. After the last comes `parent` again. */
static FTSENT *visit(FTS *walk, FTSENT *entry, FTSENT *parent) {
    while (entry && entry->fts_instr == FTS_SKIP) {
        FTSENT *skipped = entry;
        entry = entry->fts_link;
        release(skipped);
    }
    if (!entry) {
        parent->fts_info = FTS_DP;
        walk->fts_cur = parent;
        errno = 0;
        return parent->fts_level < FTS_ROOTLEVEL ? NULL : parent;
    }
    if (entry->fts_instr == FTS_FOLLOW) entry->fts_info = examine(walk, entry, true);
    entry->fts_instr = FTS_NOINSTR;
    if (entry->fts_level == FTS_ROOTLEVEL) {
        char *name = entry->fts_name, *slash = strrchr(name, '/');
        if (slash && (slash != name || slash[1])) memmove(name, slash + 1, strlen(slash));
        entry->fts_namelen = (unsigned short)strlen(name);
        walk->fts_dev = entry->fts_dev;
    }
    return walk->fts_cur = entry;
}

FTSENT *fts_read(FTS *walk) {
    FTSENT *entry = walk->fts_cur, *children = walk->fts_child, *parent = entry->fts_parent;
    int instruction = entry->fts_instr, info = entry->fts_info;
    entry->fts_instr = FTS_NOINSTR;
    walk->fts_child = NULL;
    if (!parent) return visit(walk, children, entry);
    bool follows = instruction == FTS_FOLLOW && (info == FTS_SL || info == FTS_SLNONE);
    bool stays_out = instruction == FTS_SKIP || (walk->fts_options & FTS_XDEV && entry->fts_dev != walk->fts_dev);
    if (follows || instruction == FTS_AGAIN || (info == FTS_D && stays_out)) {
        release_list(children);
        entry->fts_info = follows || instruction == FTS_AGAIN ? examine(walk, entry, follows) : FTS_DP;
        return entry;
    }
    if (info == FTS_D) {
        if (children || (children = read_folder(walk, entry)) || !errno) return visit(walk, children, entry);
        entry->fts_errno = errno;
        entry->fts_info = FTS_DNR;
        return entry;
    }
    FTSENT *next = entry->fts_link;
    release(entry);
    return visit(walk, next, parent);
}

FTSENT *fts_children(FTS *walk, int options) {
    errno = options & ~FTS_NAMEONLY ? EINVAL : 0;
    if (errno || (walk->fts_cur->fts_info != FTS_D && walk->fts_cur->fts_info != FTS_INIT)) return NULL;
    if (walk->fts_cur->fts_info == FTS_INIT) return walk->fts_child;
    release_list(walk->fts_child);
    return walk->fts_child = read_folder(walk, walk->fts_cur);
}

int fts_set(FTS *walk, FTSENT *entry, int instruction) {
    (void)walk;
    if (instruction < 0 || instruction > FTS_SKIP) return errno = EINVAL, 1;
    entry->fts_instr = (unsigned short)instruction;
    return 0;
}

int fts_close(FTS *walk) {
    release_list(walk->fts_child);
    for (FTSENT *entry = walk->fts_cur, *parent; entry; entry = parent) {
        parent = entry->fts_parent;
        release_list(entry);
    }
    free(walk);
    return 0;
}

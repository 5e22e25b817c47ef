#include "pair_table.h"

#include "decorations.h"
#include "widget_pairs.h"

/* A pair that is in no window outlives so many newer ones; one that the host was handed, so many newer such. */
enum { USED_LIFETIME = 4096, KEPT_LIFETIME = 1 << 18, FIRST_CAPACITY = 256 };

/* Entry 0 is never used, so that 0 ends a chain. */
static struct Entry {
    struct Meaning meaning;
    /* Its own number, or 0 while it is free. */
    int pair;
    unsigned hash, used_at, kept_at;
    int next;
    bool kept, marked;
} *entries;
static int *buckets;
static int capacity, first_free;
static unsigned made_count, kept_count;
static bool holding;

static struct Entry *entry_of(int pair) {
    int index = pair & (RGB_COLOR - 1);
    return pair >= FIRST_TABLE_PAIR && index < capacity && entries[index].pair == pair ? &entries[index] : NULL;
}

const struct Meaning *meaning_of(int pair) {
    return entry_of(pair) ? &entry_of(pair)->meaning : NULL;
}

static unsigned hash_of(const struct Meaning *meaning) {
    unsigned hash = (unsigned)(meaning->colors.fg + meaning->base) * 2654435761u ^ (unsigned)meaning->colors.bg;
    for (const char *next = meaning->link; next && *next; next++) hash = hash * 31 + UChar(*next);
    return (hash + meaning->struck) * 2246822519u;
}

static bool are_same(const struct Meaning *a, const struct Meaning *b) {
    return a->colors.fg == b->colors.fg && a->colors.bg == b->colors.bg && a->base == b->base &&
           a->struck == b->struck && is_same_link(a->link, b->link);
}

static int *bucket_of(unsigned hash) {
    return &buckets[hash >> __builtin_clz((unsigned)capacity - 1)];
}

static void mark(int pair) {
    struct Entry *entry = entry_of(pair);
    if (entry) entry->marked = true;
}

static void mark_pairs_in_use(void) {
    for (WINDOWLIST *each = WindowList(SP); each; each = each->next) {
        const WINDOW *window = &each->win;
        mark(window->_color);
        mark(window->_nc_bkgd.ext_color);
        for (int y = 0; !window->_parent && y <= window->_maxy; y++) {
            for (int x = 0; x <= window->_maxx; x++) mark(window->_line[y].text[x].ext_color);
        }
    }
    mark(SCREEN_ATTRS(SP).ext_color);
    for_each_widget_pair(mark);
}

/* Marks the entries that must stay, and counts them. The table is full, so each one is somebody's. */
static int mark_survivors(void) {
    if (made_count > USED_LIFETIME) mark_pairs_in_use();
    for (struct Entry *entry = entries + 1; entry < entries + capacity; entry++) {
        entry->kept &= kept_count - entry->kept_at <= KEPT_LIFETIME;
        entry->marked |= holding || entry->kept || made_count - entry->used_at <= USED_LIFETIME;
        if (entry->marked) mark(entry->meaning.base);
    }
    int count = 0;
    for (int index = 1; index < capacity; index++) count += entries[index].marked;
    return count;
}

static void grow(void) {
    int larger = capacity ? 2 * capacity : FIRST_CAPACITY;
    struct Entry *more_entries = larger <= RGB_COLOR ? realloc(entries, (size_t)larger * sizeof *entries) : NULL;
    if (!more_entries) return;
    entries = more_entries;
    int *more_buckets = realloc(buckets, (size_t)larger * sizeof *buckets);
    if (!more_buckets) return;
    buckets = more_buckets;
    memset(entries + capacity, 0, (size_t)(larger - capacity) * sizeof *entries);
    capacity = larger;
}

static void make_room(void) {
    if (!capacity || mark_survivors() > capacity / 2) grow();
    if (capacity) memset(buckets, 0, (size_t)capacity * sizeof *buckets);
    for (int index = capacity - 1; index > 0; index--) {
        struct Entry *entry = &entries[index];
        int *chain = entry->marked ? bucket_of(entry->hash) : &first_free;
        if (!entry->marked) {
            free((char *)entry->meaning.link);
            *entry = (struct Entry){0};
        }
        entry->next = *chain;
        entry->marked = false;
        *chain = index;
    }
}

/* Returns the new entry's index, or 0. Making room may free what `meaning` was read from, so that is secured first. */
static int add_entry(struct Meaning meaning, unsigned hash) {
    if (meaning.link && !(meaning.link = strdup(meaning.link))) return 0;
    if (entry_of(meaning.base)) entry_of(meaning.base)->used_at = made_count;
    if (!first_free) make_room();
    int index = first_free;
    if (!index) {
        free((char *)meaning.link);
        return 0;
    }
    first_free = entries[index].next;
    int pair = (meaning.struck || meaning.link ? FIRST_DECORATED_PAIR : FIRST_TABLE_PAIR) + index;
    entries[index] = (struct Entry){.meaning = meaning, .pair = pair, .hash = hash, .next = *bucket_of(hash)};
    *bucket_of(hash) = index;
    made_count++;
    return index;
}

int pair_meaning(struct Meaning meaning) {
    unsigned hash = hash_of(&meaning);
    int index = capacity ? *bucket_of(hash) : 0;
    while (index && !are_same(&entries[index].meaning, &meaning)) index = entries[index].next;
    if (!index && !(index = add_entry(meaning, hash))) return NAMED_PAIRS_FULL;
    entries[index].used_at = made_count;
    return entries[index].pair;
}

/* While this is on no pair is collected, so any number can be made for a window that is yet to come. */
void nw_hold_pairs(bool on) {
    holding = on;
}

void nw_keep_pair(int pair) {
    struct Entry *entry = entry_of(pair);
    if (!entry) return;
    kept_count += !entry->kept;
    entry->kept = true;
    entry->kept_at = kept_count;
}

void keep_pairs_of(const cchar_t *cells, int count) {
    for (int i = 0, last = 0; capacity && i < count; last = cells[i++].ext_color) {
        if (cells[i].ext_color != last) nw_keep_pair(nw_undecorated(cells[i].ext_color));
    }
}

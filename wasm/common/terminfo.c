/* Replaces the terminfo database: one compiled entry from the host, and then those that are built in. */
#include "terminfo.h"

#include <tic.h>

enum { MOST_PALETTE_COLORS = 0x8000, MOST_DIRECT_COLORS = 0x1000000, MOST_LABELS = 255, LONGEST_PADDING_MS = 9999 };

static TERMTYPE2 given;
static char *given_name;

#undef CUR
#define CUR given.

static bool has_extension(const char *name) {
    for (unsigned i = 0; i < NUM_EXT_NAMES(&given); i++) {
        if (!strcmp(given.ext_Names[i], name)) return true;
    }
    return false;
}

static bool pads_too_long(const char *string) {
    for (const char *at = string; (at = strstr(at, "$<")); at++) {
        int milliseconds = 0;
        for (const char *digit = at + 2; *digit >= '0' && *digit <= '9'; digit++) {
            milliseconds = milliseconds * 10 + *digit - '0';
            if (milliseconds > LONGEST_PADDING_MS) return true;
        }
    }
    return false;
}

/* ncurses checks an entry's layout, but divides, allocates and waits by its numbers as they are. */
static bool is_plausible(void) {
    for (unsigned i = 0; i < NUM_STRINGS(&given); i++) {
        if (VALID_STRING(given.Strings[i]) && pads_too_long(given.Strings[i])) return false;
    }
    return init_tabs != 0 && init_tabs <= SHRT_MAX && max_pairs <= MOST_DIRECT_COLORS &&
           max_colors <= (has_extension("RGB") ? MOST_DIRECT_COLORS : MOST_PALETTE_COLORS) &&
           Max(num_labels, Max(label_width, label_height)) <= MOST_LABELS;
}

/* As setupterm does for an entry from a database. It takes one that is built in as it comes. */
static void drop_cancelled(void) {
    for (unsigned i = 0; i < NUM_BOOLEANS(&given); i++) {
        if (!VALID_BOOLEAN(given.Booleans[i])) given.Booleans[i] = FALSE;
    }
    for (unsigned i = 0; i < NUM_STRINGS(&given); i++) {
        if (given.Strings[i] == CANCELLED_STRING) given.Strings[i] = ABSENT_STRING;
    }
}

bool nw_use_terminfo(const char *name, char *compiled, int size) {
    if (_nc_read_termtype(&given, compiled, size) != TGETENT_YES || !is_plausible()) return false;
    drop_cancelled();
    given_name = strdup(name);
    return given_name != NULL;
}

static int hex_digit(char digit) {
    return (digit & 15) + (digit > '9' ? 9 : 0);
}

/* A C program gets the entry for its TERM as ncurses takes one without a file: TERMINFO=hex:… */
static void read_environment(void) {
    const char *term = getenv("TERM"), *dump = getenv("TERMINFO");
    if (!term || !dump || strncmp(dump, "hex:", 4)) return;
    dump += 4;
    size_t size = strlen(dump) / 2;
    char *compiled = malloc(size + 1);
    if (!compiled) return;
    for (size_t i = 0; i < size; i++) compiled[i] = (char)(hex_digit(dump[2 * i]) * 16 + hex_digit(dump[2 * i + 1]));
    nw_use_terminfo(term, compiled, (int)size);
    free(compiled);
}

const TERMTYPE2 *_nc_fallback2(const char *name) {
    if (!given_name) read_environment();
    return given_name && !strcmp(name, given_name) ? &given : nw_built_in_terminfo(name);
}

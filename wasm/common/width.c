/* Replaces libc's idea of character widths with the table that the terminal also gets. */
#include "width.h"

#include <stdint.h>
#include <wchar.h>
#include <wctype.h>

#include "width_table.h"

/* For each run of equal width: (code points since the last run began) * 4 + width + 1.
   Steps compress far better than positions; the first look-up adds them up. */
static uint32_t runs[] = WIDTH_STEPS;
enum { RUN_COUNT = sizeof runs / sizeof *runs };

bool nw_seen_wide;

static int look_up(uint32_t code) {
    static bool summed;
    for (size_t i = 1; !summed && i < RUN_COUNT; i++) runs[i] += runs[i - 1] & ~3u;
    summed = true;

    if (code > 0x10ffff) return -1;
    size_t low = 0, high = RUN_COUNT;
    while (high - low > 1) {
        size_t middle = (low + high) / 2;
        if (runs[middle] >> 2 <= code) low = middle;
        else high = middle;
    }
    return (int)(runs[low] & 3) - 1;
}

int wcwidth(wchar_t code) {
    if (nw_is_plain(code)) return 1;
    if (code == 0) return 0;
    int width = look_up((uint32_t)code);
    nw_seen_wide |= width == 2;
    return width;
}

int(iswprint)(wint_t code) {
    return code != 0 && wcwidth((wchar_t)code) >= 0;
}

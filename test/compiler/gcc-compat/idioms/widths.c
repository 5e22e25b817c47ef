// Formats whose widths are right only where long has 64 bits. It is meant to draw warnings.
#define _GNU_SOURCE
#include <curses.h>
#include <err.h>
#include <inttypes.h>
#include <libintl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <wchar.h>
#include <widths.h>

#define SHARED "%ld|%s\n"
#define SHOW(value) printf("%s = %ld\n", #value, value)

static const char constant[] = "%lu|%s\n";
static const char *const pointer = "%ld|%s\n";
static const char *never_changed = "%lx|%s\n";

static void say(const char *format, ...) {
    va_list all;
    va_start(all, format);
    vprintf(format, all);
    va_end(all);
}

static int64_t next(void) {
    static int64_t calls;
    return ++calls;
}

static void letters_and_signs(void) {
    uint64_t three = 3, five = 5;
    long long letter = 'A', minus = -7;
    printf("%ld %c\n", three - five, letter);
    printf("%lu %lx %lo %li %lX\n", minus, minus, minus, three - five, minus);
    printf("%d %u %x %hd %hhu|\n", 0x1fffffffeLL, minus, minus, 0x12345LL, 0x1ffLL);
    printf("%+08ld|%-5lu|%#lx|% ld|%.12ld\n", minus, five, five, five, three - five);
    printf("%zu %zd %td %jd\n", five << 40, three - five, minus, -3L);
    printf("%lld %llu %llx %" PRId64 " %" PRIx64 "|\n", -1L, 5UL, -2L, -9L, sizeof(int));
    printf("%*d|%.*s|%-*ld|\n", five, 1, three, "abcdef", five, minus);
    printf("%2$s %1$ld %1$lx\n", minus, "placed");
    printf("%p %s\n", (uint64_t)0x1234, "pointer");
    printf("%" "l" "d %s\n", minus, "in pieces");
    printf(five > 3 ? "%ld %s\n" : "%lu %s\n", minus, "chosen");
    printf("%ld %f %s\n", five > 3 ? minus : 2, 0.5, "expression");
}

static void shared_strings(void) {
    int64_t wide = -5000000000;
    long narrow = 6;
    printf(SHARED, wide, "wide"), printf(SHARED, narrow, "narrow");
    printf(constant, wide, "wide"), printf(constant, narrow, "narrow");
    printf(pointer, wide, "wide"), printf(pointer, narrow, "narrow");
    printf(never_changed, wide, "wide"), printf(never_changed, narrow, "narrow");
    printf("%s%s%s%zu\n", SHARED, constant, pointer, sizeof constant);
    SHOW(wide + 1), SHOW(narrow + 1), SHOW(next()), SHOW(next());
}

static void other_functions(void) {
    int64_t when = 4102444800;
    struct stat status = {.st_size = 1LL << 33};
    char text[64], *made;
    wchar_t wide[64];
    snprintf(text, sizeof text, "%ld %s", when, "snprintf"), puts(text);
    asprintf(&made, "%ld %s", status.st_size, "asprintf"), puts(made);
    swprintf(wide, 64, L"%ld %ls", when, L"swprintf"), printf("%ls\n", wide);
    say("%ld %s\n", when, "our own");
    printf(gettext("%ld %s\n"), when, "gettext");
    in_header(when);
    fflush(stdout), dprintf(1, "%ld %s\n", when, "dprintf");

    newterm("xterm", fopen("/dev/null", "w"), stdin);
    mvprintw(0, 0, "%ld %s", when, "printw");
    mvinnstr(0, 0, text, 20);
    endwin();
    puts(text);
}

static void results(void) {
    int64_t wide = -1, count = -1;
    struct { long value, after; } narrow = {0, 77};
    sscanf("6000000000 -12", "%ld %lld", &wide, &narrow.value);
    printf("abc%ln\n", &count);
    printf("%lld %ld %ld %lld\n", (long long)wide, narrow.value, narrow.after, (long long)count);
}

int main(void) {
    letters_and_signs();
    shared_strings();
    other_functions();
    results();
    printf("line %d\n", __LINE__);
}

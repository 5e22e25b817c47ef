/* Link-time replacements for formatting and sending capabilities, which ncurses does afresh for every cell. */
#include <curses.priv.h>

#include <stdarg.h>
#include <tic.h>

enum { MOST_PARAMETERS = 9, REMEMBERED = 512, LONGEST = 23 };

char *__real__nc_tiparm(int expected, const char *format, ...);
int __real_tputs_sp(SCREEN *sp, const char *sequence, int affected, NCURSES_SP_OUTC send);

/* A capability's address stands for its text: a screen keeps one terminal description for life. */
static struct Remembered {
    const char *format;
    int key;
    char text[LONGEST + 1];
} remembered[REMEMBERED];

static char *put_number(char *end, unsigned number) {
    if (number >= 10) end = put_number(end, number / 10);
    *end = (char)('0' + number % 10);
    return end + 1;
}

/* Cursor addresses are too many to remember, but their format has only %i and %pN%d. */
static char *format_address(const char *format, int y, int x) {
    static char text[64];
    char *end = text;
    while (*format && end < text + sizeof text - 12 && y >= 0 && x >= 0) {
        if (*format != '%') {
            *end++ = *format++;
        } else if (format[1] == 'i') {
            y++, x++, format += 2;
        } else if (format[1] == 'p' && (format[2] == '1' || format[2] == '2') && format[3] == '%' && format[4] == 'd') {
            end = put_number(end, (unsigned)(format[2] == '1' ? y : x));
            format += 5;
        } else {
            break;
        }
    }
    *end = 0;
    return *format ? NULL : text;
}

char *__wrap__nc_tiparm(int expected, const char *format, ...) {
    int p[MOST_PARAMETERS] = {0};
    va_list arguments;
    va_start(arguments, format);
    for (int i = 0; i < expected; i++) p[i] = va_arg(arguments, int);
    va_end(arguments);

    char *text = format && format == cursor_address ? format_address(format, p[0], p[1]) : NULL;
    if (text) return text;
    /* One number, or the nine flags of sgr. */
    bool has_key = expected == 1 || format == set_attributes;
    int key = p[0];
    for (int i = 1; i < expected; i++) key = key * 2 + (p[i] & 1);
    struct Remembered *slot = &remembered[((unsigned)key + (uintptr_t)format * 2654435761u / 65536) % REMEMBERED];
    if (has_key && format && slot->format == format && slot->key == key) return slot->text;

    text = __real__nc_tiparm(expected, format, p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7], p[8]);
    if (has_key && text && strlen(text) <= LONGEST) {
        *slot = (struct Remembered){.format = format, .key = key};
        strcpy(slot->text, text);
    }
    return text;
}

/* A sequence with no padding in it goes straight into the output buffer. */
int __wrap_tputs_sp(SCREEN *sp, const char *sequence, int affected, NCURSES_SP_OUTC send) {
    if (sp && sp->out_buffer && send == _nc_outch_sp && VALID_STRING(sequence)) {
        char *end = sp->out_buffer + sp->out_inuse;
        const char *limit = sp->out_buffer + sp->out_limit - 1, *next = sequence;
        while (*next && *next != '$' && end < limit) *end++ = *next++;
        if (!*next) {
            sp->out_inuse = (size_t)(end - sp->out_buffer);
            return OK;
        }
    }
    return __real_tputs_sp(sp, sequence, affected, send);
}

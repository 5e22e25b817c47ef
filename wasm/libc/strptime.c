/* strptime for the C locale. musl's cannot serve: it fills in no tm_wday or tm_yday, skips no blanks before a number,
   refuses "930" for %H%M, and lacks %k, %l, glibc's flags and, before 1.2.6, %F, %s, %u, %z and more. These differences
   are in how it reads every number and in what it keeps between fields, so a wrapper would be as long as this. */
#define _GNU_SOURCE
#include <ctype.h>
#include <langinfo.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <time.h>

/* Some fields mean something only once all have been read. Those that have not been are -1. */
typedef struct {
    struct tm *time;
    int century, year_in_century, hour_of_twelve, is_afternoon;
    bool has_date, has_weekday, has_day_of_year;
} Reading;

static const char *skip_spaces(const char *text) {
    while (isspace((unsigned char)*text)) text++;
    return text;
}

static const char *number(const char *text, int least, int most, int offset, int *result) {
    text = skip_spaces(text);
    if (!isdigit((unsigned char)*text)) return NULL;
    int value = 0;
    for (int room = most; room && isdigit((unsigned char)*text) && value * 10 <= most; room /= 10) value = value * 10 + *text++ - '0';
    *result = value + offset;
    return value < least || value > most ? NULL : text;
}

static const char *name(const char *text, nl_item whole, nl_item shortened, int count, int *result) {
    for (int index = 0; index < 2 * count; index++) {
        const char *word = nl_langinfo((index < count ? whole : shortened) + index % count);
        if (strncasecmp(text, word, strlen(word))) continue;
        *result = index % count;
        return text + strlen(word);
    }
    return NULL;
}

static const char *zone(const char *text, struct tm *time) {
    text = skip_spaces(text);
    int sign = *text == '-' ? -1 : 1, hours = 0, minutes = 0;
    if (*text == 'Z') return time->tm_gmtoff = 0, text + 1;
    if ((*text != '-' && *text != '+') || !(text = number(text + 1, 0, 99, 0, &hours))) return NULL;
    if (*text == ':') text++;
    if (isdigit((unsigned char)*text)) text = number(text, 0, 59, 0, &minutes);
    time->tm_gmtoff = sign * (hours * 3600 + minutes * 60);
    return text;
}

static const char *seconds(const char *text, struct tm *time) {
    char *end;
    time_t value = (time_t)strtoll(text, &end, 10);
    return isdigit((unsigned char)*text) && localtime_r(&value, time) ? end : NULL;
}

static const char *match(const char *text, const char *format, Reading *reading);

static const char *convert(const char *text, char letter, Reading *reading) {
    struct tm *time = reading->time;
    int unused;
    reading->has_date |= letter && strchr("bBhCdemyY", letter);
    reading->has_weekday |= letter && strchr("aAuw", letter);
    reading->has_day_of_year |= letter == 'j';
    switch (letter) {
    case 'a': case 'A': return name(text, DAY_1, ABDAY_1, 7, &time->tm_wday);
    case 'b': case 'B': case 'h': return name(text, MON_1, ABMON_1, 12, &time->tm_mon);
    case 'c': return match(text, nl_langinfo(D_T_FMT), reading);
    case 'C': return number(text, 0, 99, 0, &reading->century);
    case 'd': case 'e': return number(text, 1, 31, 0, &time->tm_mday);
    case 'D': case 'x': return match(text, "%m/%d/%y", reading);
    case 'F': return match(text, "%Y-%m-%d", reading);
    case 'g': case 'U': case 'V': case 'W': return number(text, 0, letter == 'g' ? 99 : 53, 0, &unused);
    case 'G': return number(text, 0, 9999, 0, &unused);
    case 'H': case 'k': return number(text, 0, 23, 0, &time->tm_hour);
    case 'I': case 'l': return number(text, 1, 12, 0, &reading->hour_of_twelve);
    case 'j': return number(text, 1, 366, -1, &time->tm_yday);
    case 'm': return number(text, 1, 12, -1, &time->tm_mon);
    case 'M': return number(text, 0, 59, 0, &time->tm_min);
    case 'n': case 't': return skip_spaces(text);
    case 'p': return name(text, AM_STR, AM_STR, 2, &reading->is_afternoon);
    case 'r': return match(text, "%I:%M:%S %p", reading);
    case 'R': return match(text, "%H:%M", reading);
    case 's': return seconds(text, time);
    case 'S': return number(text, 0, 61, 0, &time->tm_sec);
    case 'T': case 'X': return match(text, "%H:%M:%S", reading);
    case 'u': case 'w':
        text = number(text, letter == 'u', 6 + (letter == 'u'), 0, &time->tm_wday);
        time->tm_wday %= 7;
        return text;
    case 'y': return number(text, 0, 99, 0, &reading->year_in_century);
    case 'Y': return number(text, 0, 9999, -1900, &time->tm_year);
    case 'z': return zone(text, time);
    case 'Z': return text = skip_spaces(text), text + strcspn(text, " \t\n");
    case '%': return *text == '%' ? text + 1 : NULL;
    default: return NULL;
    }
}

static const char *match(const char *text, const char *format, Reading *reading) {
    for (; text && *format; format++) {
        if (isspace((unsigned char)*format)) text = skip_spaces(text);
        else if (*format != '%') text = *text == *format ? text + 1 : NULL;
        else if (!(text = convert(text, *(format += 1 + strspn(format + 1, "_-^#EO0123456789")), reading))) break;
    }
    return text;
}

char *strptime(const char *text, const char *format, struct tm *time) {
    Reading reading = {.time = time, .century = -1, .year_in_century = -1, .hour_of_twelve = -1};
    if (!(text = match(text, format, &reading))) return NULL;
    int year = reading.year_in_century;
    if (reading.hour_of_twelve >= 0) time->tm_hour = reading.hour_of_twelve % 12 + 12 * reading.is_afternoon;
    if (reading.century >= 0) time->tm_year = reading.century * 100 - 1900 + (year < 0 ? 0 : year);
    else if (year >= 0) time->tm_year = year < 69 ? year + 100 : year;
    if (reading.has_date) {
        struct tm day = {.tm_year = time->tm_year, .tm_mon = time->tm_mon, .tm_mday = time->tm_mday};
        if (reading.has_day_of_year) day.tm_mon = 0, day.tm_mday = time->tm_yday + 1;
        timegm(&day);
        if (reading.has_day_of_year) time->tm_mon = day.tm_mon, time->tm_mday = day.tm_mday;
        if (!reading.has_weekday) time->tm_wday = day.tm_wday;
        time->tm_yday = day.tm_yday;
    }
    return (char *)text;
}

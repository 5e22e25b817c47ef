/* The end of a program whose exception no one caught, in the words of gcc's library. */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "exceptions.h"
#include "runtime/host.h"

extern const TypeInfo standard_exception __asm__("_ZTISt9exception");
enum { WHAT = 2, LONGEST = 1000 };

/* Only plain and nested names are decoded: the whole demangler would double a small program. */
static void write_name(FILE *out, const char *mangled) {
    const char *rest = mangled + (*mangled == 'N'), *separator = "";
    if (!strncmp(rest, "St", 2)) rest += 2, separator = "::", fputs("std", out);
    for (char *start; isdigit((unsigned char)*rest); separator = "::") {
        int length = (int)strtol(rest, &start, 10);
        fprintf(out, "%s%.*s", separator, length, start);
        rest = start + length;
    }
    if (!*separator) fputs(!strcmp(mangled, "i") ? "int" : !strcmp(mangled, "PKc") ? "char const*" : mangled, out);
    else if (*rest && strcmp(rest, "E")) fputs("<...>", out);
}

static void report(void) {
    static char text[LONGEST];
    const TypeInfo *type = __cxa_current_exception_type();
    FILE *out = type ? fmemopen(text, sizeof text - 1, "w") : NULL;
    if (!out) host_crash("terminate called without an active exception");
    fputs("terminate called after throwing an instance of '", out);
    write_name(out, type->name);
    fputs("'", out);
    void *object = __cxa_current_primary_exception();
    if (__cxa_can_catch(&standard_exception, type, &object)) {
        const char *(*const *virtuals)(void *) = *(void **)object;
        fprintf(out, ": %s", virtuals[WHAT](object));
    }
    fclose(out);
    host_crash(text);
}

/* What std::set_terminate replaces. */
void (*__cxa_terminate_handler)(void) = report;

#include "stand_ins.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "facade.h"

enum { LOWEST_LEAD_BYTE = 0xf4, STAND_IN_BYTES = 4 };

bool nw_seen_disputed;
intptr_t *nw_stand_ins;
static size_t capacity;

static const char *shown_for(const struct StandIn *entry) {
    return (const char *)(entry->text + entry->length);
}

/* Returns where the caller is to put the text and then the bytes that are sent, or null if memory has run out. */
uint16_t *nw_define_stand_in(wchar_t code, wchar_t base, int code_points, size_t length, size_t size, bool disputed) {
    size_t index = (uint32_t)code - NW_FIRST_STAND_IN;
    if (index >= capacity) {
        size_t larger = 2 * index + 64;
        intptr_t *grown = realloc(nw_stand_ins, larger * sizeof *nw_stand_ins);
        if (!grown) return NULL;
        memset(grown + capacity, 0, (larger - capacity) * sizeof *grown);
        nw_stand_ins = grown;
        capacity = larger;
    }
    struct StandIn *entry = malloc(sizeof *entry + (length + SHORT_STAND_IN_UNITS) * sizeof *entry->text + size);
    if (!entry) return NULL;
    *entry = (struct StandIn){base, disputed, code_points, length, size};
    nw_stand_ins[index] = -(intptr_t)entry;
    if ((uint32_t)code >= nw_stand_in_end) nw_stand_in_end = (uint32_t)code + 1;
    nw_seen_disputed |= disputed;
    return entry->text;
}

void nw_forget_stand_in(wchar_t code) {
    free((void *)stand_in_for(code));
    nw_stand_ins[(uint32_t)code - NW_FIRST_STAND_IN] = 0;
}

bool nw_is_disputed(wchar_t code) {
    const struct StandIn *entry = stand_in_for(code);
    return entry && entry->disputed;
}

wchar_t nw_read_stand_in(const char *bytes, size_t count) {
    if (count < STAND_IN_BYTES || (bytes[0] & 0xfc) != LOWEST_LEAD_BYTE) return 0;
    wchar_t code = bytes[0] & 7;
    for (int i = 1; i < STAND_IN_BYTES; i++) {
        if ((bytes[i] & 0xc0) != 0x80) return 0;
        code = code << 6 | (bytes[i] & 0x3f);
    }
    return stand_in_for(code) ? code : 0;
}

/* Each call of the host costs as much as hundreds of bytes, so the pieces are gathered. */
static char gathered[8192];
static size_t gathered_size;

static void send_gathered(void) {
    if (gathered_size) host_write(gathered, gathered_size);
    gathered_size = 0;
}

static void gather(const char *bytes, size_t count) {
    if (gathered_size + count > sizeof gathered) send_gathered();
    if (count > sizeof gathered) {
        host_write(bytes, count);
    } else {
        memcpy(gathered + gathered_size, bytes, count);
        gathered_size += count;
    }
}

void nw_write_expanded(const char *bytes, size_t count) {
    /* ncurses flushes when its buffer is full, which may be in the middle of a stand-in. */
    static char started[STAND_IN_BYTES];
    static size_t started_size;
    for (const char *end = bytes + count; bytes < end;) {
        if (!started_size) {
            const char *ordinary = bytes;
            while (bytes < end && (unsigned char)*bytes < LOWEST_LEAD_BYTE) bytes++;
            gather(ordinary, (size_t)(bytes - ordinary));
        }
        while (bytes < end && started_size < STAND_IN_BYTES) started[started_size++] = *bytes++;
        if (started_size < STAND_IN_BYTES) break;
        const struct StandIn *entry = stand_in_for(nw_read_stand_in(started, started_size));
        gather(entry ? shown_for(entry) : started, entry ? entry->size : started_size);
        started_size = 0;
    }
    send_gathered();
}

char *nw_expanded(const char *text) {
    char *expanded = NULL;
    size_t size;
    FILE *stream = open_memstream(&expanded, &size);
    if (!stream) return NULL;
    while (*text) {
        const struct StandIn *entry = stand_in_for(nw_read_stand_in(text, STAND_IN_BYTES));
        for (size_t i = 0; entry && i < entry->size; i++) {
            if (shown_for(entry)[i]) fputc(shown_for(entry)[i], stream);
        }
        if (entry) text += STAND_IN_BYTES;
        else fputc(*text++, stream);
    }
    fclose(stream);
    return expanded;
}

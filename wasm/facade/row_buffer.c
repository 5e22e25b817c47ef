#include "row_buffer.h"

#include <stdlib.h>

void *row_buffer(size_t size) {
    static void *buffer;
    static size_t room;
    if (buffer && size <= room) return buffer;
    void *larger = realloc(buffer, size + size / 2 + 1);
    if (!larger) return NULL;
    room = size + size / 2;
    return buffer = larger;
}

/* Where a read leaves a row for the host, which takes it before it makes another call. */
#pragma once
#include <stddef.h>

enum nw_row_buffer_constants { NO_MEMORY = -3 };

/* Returns the buffer with at least so many bytes, and what it held, or null if memory has run out. */
void *row_buffer(size_t size);

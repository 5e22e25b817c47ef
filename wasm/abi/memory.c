#include <stddef.h>
#include <stdint.h>

enum { PAGE = 65536 };
/* Keep in step with --max-memory in ts/compiler/link/options.ts. */
static const size_t LIMIT = (size_t)1 << 31;

size_t emscripten_get_heap_max(void) { return LIMIT; }

/* Each growth is dear, so it takes a quarter more than is asked for, if it can. */
int emscripten_resize_heap(size_t size) {
    if (size > LIMIT) return 0;
    size_t wanted = (size + PAGE - 1) / PAGE, missing = wanted - __builtin_wasm_memory_size(0);
    return __builtin_wasm_memory_grow(0, missing + wanted / 4) != SIZE_MAX || __builtin_wasm_memory_grow(0, missing) != SIZE_MAX;
}

__attribute__((target("bulk-memory"))) void *emscripten_memcpy_big(void *to, const void *from, size_t size) {
    return __builtin_memcpy(to, from, size);
}

/* Its name in Emscripten 3.1.69. */
void _emscripten_memcpy_js(void *to, const void *from, size_t size) { emscripten_memcpy_big(to, from, size); }

/* What EM_ASM calls. See ts/runtime/scripts.ts. */
#include <stdarg.h>

__attribute__((import_module("env"), import_name("script"))) double run_script(const char *code, const char *types, va_list arguments);

#define RUNNER(type, name) \
    type name(const char *code, const char *types, ...) { \
        va_list arguments; \
        va_start(arguments, types); \
        double result = run_script(code, types, arguments); \
        va_end(arguments); \
        return _Generic((type)0, double: result, default: (type)(long long)result); \
    }

RUNNER(int, emscripten_asm_const_int)
RUNNER(int, emscripten_asm_const_int_sync_on_main_thread)
RUNNER(int, emscripten_asm_const_ptr)
RUNNER(double, emscripten_asm_const_double)
RUNNER(double, emscripten_asm_const_double_sync_on_main_thread)

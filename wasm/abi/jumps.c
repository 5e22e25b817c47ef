/* setjmp and longjmp, as LLVM lowers them for Emscripten. */
#include "abi.h"

/* The start of a jmp_buf. */
typedef struct {
    void *invocation;
    uint32_t label;
} Jump;

void __wasm_setjmp(Jump *jump, uint32_t label, void *invocation) {
    *jump = (Jump){invocation, label};
}

uint32_t __wasm_setjmp_test(const Jump *jump, void *invocation) {
    return jump->invocation == invocation ? jump->label : 0;
}

_Noreturn void emscripten_longjmp(uintptr_t jump, int value) {
    setThrew(jump, value ? value : 1);
    host_throw();
}

/* A second result of the call before. */
static uintptr_t second_result;

void setTempRet0(uintptr_t value) { second_result = value; }
uintptr_t getTempRet0(void) { return second_result; }

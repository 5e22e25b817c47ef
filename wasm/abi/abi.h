/* What Emscripten leaves to its JavaScript, in C, so that a program which we link needs none. See ts/runtime/abi.ts. */
#pragma once
#include <stdint.h>

/* Unwinds to the nearest call that LLVM made through an invoke_ import. Its caller then looks at what setThrew left. */
__attribute__((import_module("env"), import_name("host_throw"))) _Noreturn void host_throw(void);
/* `thrown` is a jmp_buf's address, or 1 for an exception. */
void setThrew(uintptr_t thrown, int value);
void setTempRet0(uintptr_t value);

/* To be called when main is left. It is null until something is thrown, so that C programs are spared its code. */
extern void (*nw_on_uncaught)(void);
/* To be called when main has returned, if it is not null. */
extern void (*nw_after_main)(void);

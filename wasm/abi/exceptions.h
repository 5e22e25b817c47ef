/* The parts of the Itanium C++ ABI that our files share. */
#pragma once

typedef struct TypeInfo {
    void *const *virtuals;
    const char *name;
} TypeInfo;

const TypeInfo *__cxa_current_exception_type(void);
void *__cxa_current_primary_exception(void);

/* From libc++abi. */
int __cxa_can_catch(const TypeInfo *handler, const TypeInfo *thrown, void **object);
_Noreturn void terminate(void) __asm__("_ZSt9terminatev");

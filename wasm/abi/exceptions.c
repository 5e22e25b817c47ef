/* The Itanium C++ ABI's exceptions, as LLVM lowers them for Emscripten. */
#include <stdlib.h>

#include "exceptions.h"
#include "abi.h"

#define EXPORT(name) __attribute__((export_name(#name))) name

typedef void *Destructor(void *object);

/* Lies just before the thrown object, by whose address the ABI knows an exception. */
typedef struct {
    _Alignas(16) const TypeInfo *type;
    Destructor *destroy;
    /* What the chosen handler is given: a base of the object, or the value of a thrown pointer. */
    void *adjusted;
    unsigned references;
} Header;

/* A catch block that is running. One exception may be in several. */
typedef struct Handler {
    void *object;
    struct Handler *outer;
} Handler;

/* No thread switches between a throw and its landing. An exception in flight holds a reference, as a handler does. */
static void *landing;
static _Thread_local Handler *handlers;
static _Thread_local unsigned in_flight;

static Header *header_of(void *object) { return (Header *)object - 1; }

void *__cxa_allocate_exception(size_t size) {
    Header *header = aligned_alloc(_Alignof(Header), (sizeof *header + size + 15) & ~(size_t)15);
    if (!header) terminate();
    *header = (Header){0};
    return header + 1;
}

void __cxa_free_exception(void *object) { free(header_of(object)); }

void *__cxa_init_primary_exception(void *object, const TypeInfo *type, Destructor *destroy) {
    *header_of(object) = (Header){.type = type, .destroy = destroy};
    return header_of(object);
}

void __cxa_increment_exception_refcount(void *object) {
    if (object) header_of(object)->references++;
}

void __cxa_decrement_exception_refcount(void *object) {
    if (!object || --header_of(object)->references) return;
    if (header_of(object)->destroy) header_of(object)->destroy(object);
    __cxa_free_exception(object);
}

_Noreturn void __resumeException(void *object) {
    landing = object;
    setThrew(1, 0);
    host_throw();
}

void *__cxa_begin_catch(void *object);

static void end_if_uncaught(void) {
    if (!in_flight) return;
    __cxa_begin_catch(landing);
    terminate();
}

static _Noreturn void launch(void *object) {
    nw_on_uncaught = end_if_uncaught;
    header_of(object)->references++;
    in_flight++;
    __resumeException(object);
}

_Noreturn void __cxa_throw(void *object, const TypeInfo *type, Destructor *destroy) {
    __cxa_init_primary_exception(object, type, destroy);
    launch(object);
}

_Noreturn void __cxa_rethrow(void) {
    if (!handlers) terminate();
    launch(handlers->object);
}

void __cxa_rethrow_primary_exception(void *object) {
    if (object) launch(object);
}

/* A landing pad tries each of its types. It gets the exception, and the type that matched as a second result. */
void *EXPORT(nw_catch_if)(const TypeInfo *handler) {
    Header *header = header_of(landing);
    void *adjusted = landing;
    if (handler && !__cxa_can_catch(handler, header->type, &adjusted)) return NULL;
    header->adjusted = adjusted;
    setTempRet0((uintptr_t)handler);
    return landing;
}

void *EXPORT(nw_catch_none)(void) {
    setTempRet0(0);
    return landing;
}

int llvm_eh_typeid_for(const TypeInfo *type) { return (int)(uintptr_t)type; }

void *__cxa_get_exception_ptr(void *object) { return header_of(object)->adjusted; }

void *__cxa_begin_catch(void *object) {
    Handler *handler = malloc(sizeof *handler);
    if (!handler) abort();
    *handler = (Handler){object, handlers};
    handlers = handler;
    in_flight--;
    return header_of(object)->adjusted;
}

void __cxa_end_catch(void) {
    Handler ended = *handlers;
    free(handlers);
    handlers = ended.outer;
    __cxa_decrement_exception_refcount(ended.object);
}

void *__cxa_current_primary_exception(void) {
    void *object = handlers ? handlers->object : NULL;
    __cxa_increment_exception_refcount(object);
    return object;
}

const TypeInfo *__cxa_current_exception_type(void) { return handlers ? header_of(handlers->object)->type : NULL; }

unsigned __cxa_uncaught_exceptions(void) { return in_flight; }

_Noreturn void __cxa_call_unexpected(void *object) {
    __cxa_begin_catch(object);
    terminate();
}

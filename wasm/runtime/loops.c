/* What the link makes a program's loops call: see ts/compiler/passes/spin-loops.ts. */
#include "thread.h"

#include <unistd.h>

#include "abi/abi.h"

enum { ROUNDS_A_CHECK = 1024, PATIENCE_IN_CHECKS = 16384, PATIENCE_FOR_A_CALL = 1 << 20 };
enum { SPARE_STACK_SIZE = 4 << 20, STACK_ALIGNMENT = 16 };

typedef struct Spare {
    struct Spare *next;
    void (*work)(void);
    bool returned;
    char stack[SPARE_STACK_SIZE];
} Spare;

/* Those that are not in use. */
static Spare *spares;
/* How many calls from a library to the program are under way, and how often they have made the rest wait. */
static unsigned overrides, checks_put_off;

void __nw_is_concurrent(void) {}

/* Not with malloc, which may be the program's own, and the very function that is interrupted. */
static __attribute__((noinline)) Spare *take_spare(void) {
    Spare *spare = spares ? spares : sbrk(sizeof *spare);
    if (spare == (void *)-1) host_crash("there is no memory for another stack");
    spares = spare == spares ? spare->next : NULL;
    return spare;
}

static void do_work(void *subject) {
    Spare *spare = subject;
    spare->work();
    spare->returned = true;
}

/*
 * The caller's variables lie below the stack pointer, and with `alloca` there is no telling how far. So the work is
 * done on another stack. Neither this function nor those that lead to it may have a stack frame.
 */
static __attribute__((noinline)) void on_spare_stack(void (*work)(void)) {
    static _Alignas(STACK_ALIGNMENT) char meanwhile[1024];
    char *own = nw_stack(), *left_before = nw_self->stack_left_at;
    nw_use_stack(meanwhile + sizeof meanwhile);
    Spare *spare = take_spare();
    spare->work = work;
    spare->returned = false;
    if (!left_before) nw_self->stack_left_at = own;
    nw_use_stack((char *)((uintptr_t)(spare + 1) & -STACK_ALIGNMENT));
    invoke_vi(do_work, spare);
    nw_use_stack(own);
    nw_self->stack_left_at = left_before;
    spare->next = spares;
    spares = spare;
    /* A handler has jumped out. */
    if (!spare->returned) host_throw();
}

/* Before a branch by which a loop goes round idly. */
__attribute__((export_name("nw_spin"))) int nw_spin(int is_taken, bool in_red_zone) {
    if (is_taken) in_red_zone ? on_spare_stack(nw_yield) : nw_yield();
    return is_taken;
}

/* An override that goes on for millions of rounds is waiting, or was left by a jump. */
static inline __attribute__((always_inline)) bool is_check_due(void) {
    static unsigned rounds;
    if (++rounds % ROUNDS_A_CHECK || (overrides && ++checks_put_off < PATIENCE_IN_CHECKS)) return false;
    overrides = 0;
    return true;
}

/* At the top of every loop. */
__attribute__((export_name("nw_count_round"))) void nw_count_round(bool in_red_zone) {
    if (is_check_due()) in_red_zone ? on_spare_stack(nw_share_time) : nw_share_time();
}

/* In a function that calls setjmp: see ts/compiler/passes/jump-points.ts. */

static unsigned rounds_without_a_call;

/* What ts/compiler/gcc-compat/jumps.ts has LLVM call in every block. */
void __sanitizer_cov_trace_pc(void) {}

static void share_time(void *returned) {
    nw_share_time();
    *(bool *)returned = true;
}

/* Gives whether the call is still to be made. If a handler has jumped, the caller takes that for the callee's doing. */
__attribute__((export_name("nw_before_call"))) bool nw_before_call(void (*callee)(void)) {
    bool returned = !is_check_due();
    rounds_without_a_call = 0;
    if (!returned) invoke_vi(share_time, &returned);
    return returned && callee != __sanitizer_cov_trace_pc;
}

__attribute__((export_name("nw_count_round_by_setjmp"))) void nw_count_round_by_setjmp(bool in_red_zone) {
    if (rounds_without_a_call < PATIENCE_FOR_A_CALL) rounds_without_a_call++;
    else nw_count_round(in_red_zone);
}

/* Around a library's call of a function that the program has replaced. */

__attribute__((export_name("nw_begin_override"))) void nw_begin_override(void) {
    if (overrides++ == 0) checks_put_off = 0;
}

__attribute__((export_name("nw_end_override"))) void nw_end_override(void) {
    if (overrides) overrides--;
}

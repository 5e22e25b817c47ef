/* Signals. A handler runs when its thread waits, draws, writes or asks the time. */
#include "signals.h"

#include <string.h>
#include <unistd.h>

#include "abi/abi.h"

enum { LAST_SIGNAL = 64 };

static const Signals UNBLOCKABLE = SIGNAL_BIT(SIGKILL) | SIGNAL_BIT(SIGSTOP);
static const Signals HARMLESS = SIGNAL_BIT(SIGCHLD) | SIGNAL_BIT(SIGCONT) | SIGNAL_BIT(SIGURG) | SIGNAL_BIT(SIGWINCH);
static const Signals STOPPING = SIGNAL_BIT(SIGSTOP) | SIGNAL_BIT(SIGTSTP) | SIGNAL_BIT(SIGTTIN) | SIGNAL_BIT(SIGTTOU);

typedef struct {
    void (*handler)(int);
    int flags;
    Signals mask;
    /* Of the instance that is pending. */
    int code;
    void *value;
} Action;

static Action actions[LAST_SIGNAL + 1];
/* Pending for the process, as every thread blocks them. */
static Signals unclaimed;
static bool should_restart;

static bool is_valid(int signal) { return signal >= 1 && signal <= LAST_SIGNAL; }
static int lowest(Signals signals) { return __builtin_ctzll(signals) + 1; }

static Signals to_bits(const sigset_t *set) {
    Signals bits;
    memcpy(&bits, set, sizeof bits);
    return bits & ~UNBLOCKABLE;
}

static void to_set(Signals bits, sigset_t *set) {
    *set = (sigset_t){0};
    memcpy(set, &bits, sizeof bits);
}

static bool is_ignored(int signal) {
    void (*handler)(int) = actions[signal].handler;
    return handler == SIG_IGN || (handler == SIG_DFL && SIGNAL_BIT(signal) & HARMLESS);
}

bool nw_should_restart(void) { return should_restart; }

static void post(Signals *pending, int signal, int code, void *value) {
    *pending |= SIGNAL_BIT(signal);
    actions[signal].code = code;
    actions[signal].value = value;
}

void nw_post_signal(int signal, int code, void *value) { post(&unclaimed, signal, code, value); }

void nw_collect_signals(void) {
    for (Signals raised = host_take_signals() >> 1; raised; raised &= raised - 1) nw_post_signal(lowest(raised), SI_KERNEL, NULL);
    nw_fire_timers();
    nw_check_input();
    for (Thread *thread = nw_threads; thread && unclaimed; thread = thread->next) {
        Signals taken = unclaimed & (~thread->blocked | thread->awaited);
        thread->pending |= taken;
        unclaimed &= ~taken;
    }
}

static siginfo_t take(int signal) {
    nw_self->pending &= ~SIGNAL_BIT(signal);
    siginfo_t info = {.si_signo = signal, .si_code = actions[signal].code};
    info.si_pid = info.si_code == SI_KERNEL ? 0 : nw_process_id;
    info.si_uid = USER_ID;
    info.si_value.sival_ptr = actions[signal].value;
    return info;
}

typedef struct {
    void (*handler)(int);
    siginfo_t info;
    bool returned;
} Call;

/* A handler of one parameter, or of none, gets what it declares. */
static void call_handler(void *subject) {
    Call *call = subject;
    ((void (*)(int, siginfo_t *, void *))(void *)call->handler)(call->info.si_signo, &call->info, NULL);
    call->returned = true;
}

static void run_handler(Action action, siginfo_t info) {
    Thread *self = nw_self;
    Signals before = self->blocked;
    int saved_errno = errno;
    bool in_stdio = nw_in_stdio;
    Call call = {action.handler, info, false};
    self->blocked |= action.mask | (action.flags & SA_NODEFER ? 0 : SIGNAL_BIT(info.si_signo));
    nw_in_stdio = false;
    invoke_vi(call_handler, &call);
    /* Also when the handler jumps out, as libc's sigsetjmp keeps no mask. */
    self->blocked = self->mask_is_temporary && !call.returned ? self->lasting_mask : before;
    if (!call.returned) {
        self->mask_is_temporary = false;
        nw_interrupted_writes = 0;
        host_throw();
    }
    nw_in_stdio = in_stdio;
    errno = saved_errno;
}

bool nw_deliver_signals(void) {
    if (nw_drawing) return false;
    nw_collect_signals();
    bool handled = false, restart = true;
    /* Each at most once, or a timer that is faster than its handler would starve the program. */
    for (Signals left = ~(Signals)0, due; (due = nw_self->pending & ~nw_self->blocked & left);) {
        int signal = lowest(due);
        left &= ~SIGNAL_BIT(signal);
        siginfo_t info = take(signal);
        Action action = actions[signal];
        if (is_ignored(signal)) continue;
        if (action.handler != SIG_DFL) {
            if (action.flags & SA_RESETHAND) actions[signal].handler = SIG_DFL;
            run_handler(action, info);
            handled = true;
            restart &= (action.flags & SA_RESTART) != 0;
        } else if (!(SIGNAL_BIT(signal) & STOPPING)) {
            host_exit(128 + signal, signal);
        } else if (host_stop()) {
            nw_post_signal(SIGCONT, SI_KERNEL, NULL);
            nw_collect_signals();
        }
    }
    should_restart = restart;
    return handled;
}

static int set_action(int signal, const struct sigaction *action, struct sigaction *previous) {
    if (!is_valid(signal) || (action && SIGNAL_BIT(signal) & UNBLOCKABLE)) return nw_fail(EINVAL);
    Action before = actions[signal];
    if (action) {
        actions[signal] = (Action){action->sa_handler, action->sa_flags, to_bits(&action->sa_mask), before.code, before.value};
        Signals dropped = is_ignored(signal) ? SIGNAL_BIT(signal) : 0;
        unclaimed &= ~dropped;
        for (Thread *thread = nw_threads; thread; thread = thread->next) thread->pending &= ~dropped;
    }
    if (previous) {
        *previous = (struct sigaction){.sa_handler = before.handler, .sa_flags = before.flags};
        to_set(before.mask, &previous->sa_mask);
    }
    return 0;
}
ALSO_NAMED(set_action, sigaction);
ALSO_NAMED(set_action, __sigaction);

void nw_raise(int signal) {
    post(&nw_self->pending, signal, SI_TKILL, NULL);
    nw_deliver_signals();
}

int raise(int signal) {
    if (signal && !is_valid(signal)) return nw_fail(EINVAL);
    if (signal) nw_raise(signal);
    return 0;
}

static int send_to_process(pid_t process, int signal, int code, void *value) {
    if (signal && !is_valid(signal)) return nw_fail(EINVAL);
    if (process != 0 && process != nw_process_id && process != -nw_process_id) return nw_fail(ESRCH);
    if (signal) nw_post_signal(signal, code, value);
    nw_deliver_signals();
    return 0;
}

int kill(pid_t process, int signal) { return send_to_process(process, signal, SI_USER, NULL); }
int killpg(pid_t group, int signal) { return send_to_process(-group, signal, SI_USER, NULL); }
int sigqueue(pid_t process, int signal, union sigval value) { return send_to_process(process, signal, SI_QUEUE, value.sival_ptr); }

int pthread_kill(pthread_t id, int signal) {
    if (signal && !is_valid(signal)) return EINVAL;
    if (signal) post(&((Thread *)id)->pending, signal, SI_TKILL, NULL);
    nw_deliver_signals();
    return 0;
}

int pthread_sigmask(int how, const sigset_t *set, sigset_t *previous) {
    if (set && how != SIG_BLOCK && how != SIG_UNBLOCK && how != SIG_SETMASK) return EINVAL;
    Signals before = nw_self->blocked;
    if (set) nw_self->blocked = how == SIG_BLOCK ? before | to_bits(set) : how == SIG_UNBLOCK ? before & ~to_bits(set) : to_bits(set);
    if (previous) to_set(before, previous);
    if (before & ~nw_self->blocked) nw_deliver_signals();
    return 0;
}

int sigpending(sigset_t *set) {
    nw_share_time();
    nw_collect_signals();
    to_set((unclaimed | nw_self->pending) & nw_self->blocked, set);
    return 0;
}

/* There is no overflow of the stack to catch, so handlers run where they are. */
int sigaltstack(const stack_t *stack, stack_t *previous) {
    static stack_t current = {.ss_flags = SS_DISABLE};
    if (previous) *previous = current;
    if (stack) current = *stack;
    return 0;
}

Outcome nw_await_with_mask(Wait wait, const sigset_t *mask) {
    if (!mask) return nw_await(wait);
    Signals before = nw_self->lasting_mask = nw_self->blocked;
    nw_self->blocked = to_bits(mask);
    nw_self->mask_is_temporary = true;
    Outcome outcome = nw_await(wait);
    nw_self->mask_is_temporary = false;
    nw_self->blocked = before;
    return outcome;
}

static int wait_for_handler(const sigset_t *mask) {
    nw_await_with_mask((Wait){.deadline = INFINITY}, mask);
    return nw_fail(EINTR);
}

int pause(void) { return wait_for_handler(NULL); }
int sigsuspend(const sigset_t *mask) { return wait_for_handler(mask); }

static bool has_awaited(void *subject) {
    const Thread *thread = subject;
    return thread->pending & thread->awaited;
}

int sigtimedwait(const sigset_t *set, siginfo_t *result, const struct timespec *time) {
    if (time && !nw_is_valid_time(time)) return nw_fail(EINVAL);
    Signals wanted = to_bits(set), before = nw_self->blocked;
    nw_self->awaited = wanted;
    nw_self->blocked |= wanted;
    Outcome outcome = nw_await((Wait){has_awaited, nw_self, time ? host_now() + nw_milliseconds(time) : INFINITY, FOR_TIME, false});
    nw_self->awaited = 0;
    nw_self->blocked = before;
    if (outcome != READY) return nw_fail(outcome == TIMED_OUT ? EAGAIN : EINTR);
    siginfo_t info = take(lowest(nw_self->pending & wanted));
    if (result) *result = info;
    return info.si_signo;
}

int sigwaitinfo(const sigset_t *set, siginfo_t *result) { return sigtimedwait(set, result, NULL); }

int sigwait(const sigset_t *set, int *signal) {
    while ((*signal = sigtimedwait(set, NULL, NULL)) < 0) continue;
    return 0;
}

/* Calls the program's main, whichever of two names clang has given it. The link checks that there is one. */
#include "abi.h"
#include "runtime/host.h"

__attribute__((weak)) int main_with_arguments(int, char **) __asm__("__main_argc_argv");
__attribute__((weak)) int any_other_main(int, char **) __asm__("main");
__attribute__((weak)) int nw_application_main(int, char **);

/* A call through JavaScript takes a function of any type, and comes back if the function throws. */
__attribute__((import_module("env"), import_name("invoke_iiii"))) int call_catching(void *function, int, char **, char **);

/* What setThrew was last given, until something catches it. */
extern uintptr_t __THREW__;

void (*nw_on_uncaught)(void), (*nw_after_main)(void);

int nw_main(int argc, char **argv, char **envp) {
    int (*entry)(int, char **) = main_with_arguments ? main_with_arguments : any_other_main ? any_other_main : nw_application_main;
    int status = call_catching((void *)entry, argc, argv, envp);
    if (__THREW__ > 1) host_crash("a longjmp has missed its setjmp, whose function had returned or was in a loop with no call");
    if (nw_on_uncaught) nw_on_uncaught();
    if (nw_after_main) nw_after_main();
    return status;
}

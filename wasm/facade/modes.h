/* The terminal's modes that ncurses does not look after. */
#pragma once
#include <stdbool.h>

/* Called by reset_prog_mode and reset_shell_mode: see patches/facade/shell-mode.patch. */
void nw_enter_program_mode(void);
void nw_enter_shell_mode(void);

bool is_in_shell_mode(void);

/* Binds a sequence that the terminfo entry has no use for. */
void nw_add_key(const char *sequence, int code);

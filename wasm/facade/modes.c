/* Bracketed paste, the kinds of mouse report, and giving the terminal back. */
#include <curses.priv.h>
#include <tic.h>

#include "commands.h"
#include "facade.h"
#include "modes.h"

/* All output so far has been written when either is called. */
void HOST(host_release_terminal)(void);
void HOST(host_reclaim_terminal)(void);

enum nw_tracking { AS_MASK_SAYS, DRAGS, ALL_MOTION };

#define MOUSE_MODES(list) "\033[?" list "%?%p1%{1}%=%th%el%;"

static bool in_shell_mode, resending, wants_paste;
static int tracking;
/* What the terminfo entry says of the mouse. */
static const char *entry_mouse_modes;
static bool entry_has_sgr_mouse;

static void send_paste_mode(bool on) {
    const char *sequence = tigetstr(on ? "BE" : "BD");
    /* BE is younger than many databases. A terminal with xterm's mouse takes xterm's modes, or ignores them. */
    if (!VALID_STRING(sequence) && key_mouse) sequence = on ? "\033[?2004h" : "\033[?2004l";
    if (VALID_STRING(sequence)) putp(sequence);
}

void nw_bracket_paste(bool on) {
    wants_paste = on;
    if (!in_shell_mode) send_paste_mode(on);
}

bool is_in_shell_mode(void) {
    return in_shell_mode;
}

void nw_enter_shell_mode(void) {
    if (in_shell_mode) return;
    in_shell_mode = true;
    if (wants_paste) send_paste_mode(false);
    show_title(false);
    if (!resending) host_release_terminal();
}

void nw_enter_program_mode(void) {
    if (!in_shell_mode) return;
    in_shell_mode = false;
    host_reclaim_terminal();
    if (wants_paste) send_paste_mode(true);
    show_title(true);
}

/* Sends every mode and the whole picture again, after output was dropped. */
void nw_resend(void) {
    if (in_shell_mode) return;
    resending = true;
    endwin();
    doupdate();
    resending = false;
}

/* Drags are reported only to those who ask for positions: they would split other programs' clicks. */
static const char *mouse_modes_for(mmask_t mask) {
    if (tracking == ALL_MOTION) return MOUSE_MODES("1006;1003");
    if (tracking == DRAGS) return MOUSE_MODES("1006;1002");
    if (!(mask & REPORT_MOUSE_POSITION) || strstr(entry_mouse_modes, "1003")) return entry_mouse_modes;
    return entry_has_sgr_mouse ? MOUSE_MODES("1006;1002") : MOUSE_MODES("1002");
}

mmask_t nw_mousemask(mmask_t wanted, mmask_t *previous) {
    *previous = SP->_mouse_mask;
    if (wanted && !SP->_mouse_initialized) {
        mousemask(wanted, NULL);
        entry_mouse_modes = SP->_mouse_xtermcap;
        entry_has_sgr_mouse = SP->_mouse_format == MF_SGR1006;
    }
    if (wanted && entry_mouse_modes) {
        const char *modes = mouse_modes_for(wanted);
        /* Otherwise a mode that the new list lacks would stay on. */
        if (SP->_mouse_mask && strcmp(modes, SP->_mouse_xtermcap)) mousemask(0, NULL);
        SP->_mouse_xtermcap = modes;
    }
    return mousemask(wanted, NULL);
}

/* Takes effect at the next nw_mousemask. SGR reports are asked for on any terminal, as X10's end at column 223. */
void nw_track_mouse(int kind) {
    tracking = kind;
    if (kind != AS_MASK_SAYS && key_mouse) nw_add_key("\033[<", KEY_MOUSE);
}

/* The mouse events that a read lets through. */
mmask_t nw_reported_mouse_events(void) {
    return SP->_mouse_mask2;
}

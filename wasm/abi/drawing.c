/*
 * Asyncify leaves doupdate and all beneath it as fast as it was compiled, so nothing there may suspend.
 * While a page is painting one frame, the next stays in newscr, where a later one may replace it.
 */
#include <curses.h>
#include <errno.h>

#include "runtime/host.h"

extern int nw_drawing;
extern SCREEN *SP;
void nw_share_time(void);
int __real_doupdate_sp(SCREEN *screen);
void __real__nc_flush_sp(SCREEN *screen);
int __real_endwin(void);
int __real_mvcur(int from_y, int from_x, int y, int x);

/* Set while a frame is held. A direct call, even one that the optimiser made, would link ncurses into every program. */
static void (*volatile draw_held)(void);

static int draw(SCREEN *screen) {
    draw_held = NULL;
    nw_drawing++;
    int result = __real_doupdate_sp(screen);
    nw_drawing--;
    return result;
}

static void draw_unless_ended(void) {
    if (SP && !isendwin_sp(SP)) draw(SP);
}

/* The host calls this once the page has painted, and before any other output. The program may be suspended. */
__attribute__((export_name("nw_draw_held_frame"))) bool nw_draw_held_frame(void) {
    int error = errno;
    if (draw_held && !nw_drawing) draw_held();
    errno = error;
    return !nw_drawing;
}

int __wrap_doupdate_sp(SCREEN *screen) {
    int result = OK;
    if (screen && screen == SP && !isendwin_sp(screen) && host_hold_frame()) draw_held = draw_unless_ended;
    else result = draw(screen);
    nw_share_time();
    return result;
}

/* A frame cannot be drawn while its buffer is being written out. */
void __wrap__nc_flush_sp(SCREEN *screen) {
    nw_drawing++;
    __real__nc_flush_sp(screen);
    nw_drawing--;
    nw_share_time();
}

/* What these send would be undone by a frame that came after it. */

int __wrap_endwin(void) {
    nw_draw_held_frame();
    return __real_endwin();
}

int __wrap_mvcur(int from_y, int from_x, int y, int x) {
    nw_draw_held_frame();
    return __real_mvcur(from_y, from_x, y, x);
}

/* Replaces ncurses' lib_twait.c: every timed wait and every napms comes through here. */
#include <curses.priv.h>

#include "device.h"

int _nc_timed_wait(const SCREEN *sp, int mode, int milliseconds, int *time_left) {
    if (time_left) *time_left = 0;
    if (!sp || !(mode & TW_INPUT)) {
        nw_sleep(milliseconds);
        return TW_NONE;
    }
    bool within_key = sp->_fifohead >= 0 || (sp->_mouse_active && milliseconds > 0 && milliseconds == sp->_maxclick);
    if (!nw_wait_for_input(sp->_ifd, milliseconds, within_key)) return TW_NONE;
    /* Each gap within a key gets the whole delay. */
    if (time_left) *time_left = milliseconds;
    return TW_INPUT;
}

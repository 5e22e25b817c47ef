#include "commands.h"

#include <curses.priv.h>
#include <tic.h>

#include "modes.h"

/* GNU screen prints what a command has past its 768th byte. */
enum { MOST_BYTES_FOR_SCREEN = 750, ESCAPED_BYTE = 3 };

static char *title;

static bool is_named(const char *prefix) {
    return !strncmp(termname(), prefix, strlen(prefix));
}

/* No capability names links. A terminal whose entry has any command at all passes over those that it does not know. */
static bool takes_command(size_t size) {
    if (is_named("screen")) return size <= MOST_BYTES_FOR_SCREEN;
    return is_named("xtermjs") || is_named("tmux") || tigetflag("XT") > 0 || VALID_STRING(tigetstr("Ms")) ||
           (to_status_line && !strncmp(to_status_line, "\033]", 2));
}

/* Not tputs, which would take "$<5>" in the user's text for padding. */
static void send_bytes(const char *bytes) {
    while (*bytes) _nc_outch_sp(SP, *bytes++);
}

static void send_command(const char *start, const char *text) {
    send_bytes(start);
    send_bytes(text);
    send_bytes("\007");
}

static bool may_be_in_link(char byte) {
    return byte > ' ' && byte <= '~';
}

void send_link(const char *link) {
    size_t size = 0;
    for (const char *next = link; next && *next; next++) size += may_be_in_link(*next) ? 1 : ESCAPED_BYTE;
    if (!takes_command(0)) return;
    /* An id joins the parts of a link that are on several rows, or were drawn at different times. */
    bool opens = link && takes_command(size);
    send_bytes(opens ? "\033]8;id=1;" : "\033]8;;");
    for (; opens && *link; link++) {
        char spelt[ESCAPED_BYTE + 1] = {*link};
        if (!may_be_in_link(*link)) snprintf(spelt, sizeof spelt, "%%%02X", UChar(*link));
        send_bytes(spelt);
    }
    send_bytes("\033\\");
}

/* The title before is kept on the terminal's stack. One that has no stack is left with no title, and not with ours. */
void show_title(bool shown) {
    if (!title) return;
    if (shown) send_bytes("\033[22;2t");
    send_command("\033]2;", shown ? title : "");
    if (!shown) send_bytes("\033[23;2t");
    _nc_flush();
}

/* `text` has no control character, and is empty for no title. */
void nw_set_title(const char *text) {
    if (!takes_command(strlen(text)) || !strcmp(text, title ? title : "")) return;
    char *previous = title;
    bool is_showing = !is_in_shell_mode();
    if (is_showing && !*text) show_title(false);
    title = *text ? strdup(text) : NULL;
    if (is_showing && !previous) show_title(true);
    else if (is_showing && title) send_command("\033]2;", title);
    free(previous);
    _nc_flush();
}

/* Returns whether the terminal takes it. GNU screen has no clipboard, but tmux may go by its name. */
bool nw_copy(const char *base64) {
    if (!takes_command(strlen(base64))) return false;
    send_command("\033]52;c;", base64);
    _nc_flush();
    return true;
}

/* xterm's operating system commands: links, the title and the clipboard. A terminal that would show one gets none. */
#pragma once
#include <stdbool.h>

/* What is drawn from now on has this link, or with null none. */
void send_link(const char *link);

/* Puts up the application's title, if it has one, or takes it down again. */
void show_title(bool shown);

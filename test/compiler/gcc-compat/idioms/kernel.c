// A build that looks in /usr/include by itself finds headers that we do not have.
#include <linux/joystick.h>
#include <stdio.h>

int main(void) { printf("%d %d\n", (int)sizeof(struct js_event), JS_EVENT_AXIS); }

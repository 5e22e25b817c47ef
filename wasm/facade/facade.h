/* What the facade's C files share. Functions named nw_* are exported when TypeScript names them. */
#pragma once
#include "common/device.h"

/* True while the terminal is too far behind to be sent another frame. */
bool HOST(host_hold_frame)(void);
/* Holds back the output that follows, for the padding in capabilities such as flash. */
void HOST(host_delay_output)(int milliseconds);

void nw_install_hooks(void);

#pragma once

/* In the changed rows of `screen`, turns each stray half of a wide character into a blank. */
void nw_blank_broken_characters(WINDOW *screen);

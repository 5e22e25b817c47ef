/* Emscripten's way to run a frame at a time. A program here may wait, so it is an ordinary loop. */
#include <emscripten.h>
#include <stdlib.h>
#include <unistd.h>

#include "abi.h"

static em_arg_callback_func frame;
static void *frame_argument;
static int frames_a_second;

static void run_frames(void) {
    while (frame) {
        double next = emscripten_get_now() + 1000.0 / frames_a_second;
        frame(frame_argument);
        double left = next - emscripten_get_now();
        usleep(left > 0 ? (useconds_t)(left * 1000) : 0);
    }
}

void emscripten_set_main_loop_arg(em_arg_callback_func function, void *argument, int rate, EM_BOOL never_returns) {
    frame = function;
    frame_argument = argument;
    frames_a_second = rate > 0 ? rate : 60;
    nw_after_main = run_frames;
    if (!never_returns) return;
    run_frames();
    exit(0);
}

void emscripten_set_main_loop(em_callback_func function, int rate, EM_BOOL never_returns) {
    emscripten_set_main_loop_arg((em_arg_callback_func)(void *)function, NULL, rate, never_returns);
}

void emscripten_cancel_main_loop(void) { frame = NULL; }
void emscripten_force_exit(int status) { exit(status); }

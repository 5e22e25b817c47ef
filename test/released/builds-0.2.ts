// Builds that worked with release 0.2, which never gave one to emcc. builds.slow.test.ts checks that they did.
import type { Build } from "./builds.js";

const THREADS = {
  "work.c": `#include <pthread.h>
static void *work(void *count) { ++*(int *)count; return 0; }
int counted(void) { int count = 41; pthread_t id; pthread_create(&id, 0, work, &count); pthread_join(id, 0); return count; }`,
  "main.c": '#include <stdio.h>\nint counted(void);\nint main(void) { printf("%d", counted()); }',
};
const MAKEFILE = `CFLAGS = -g -fsanitize=address,undefined -fno-omit-frame-pointer
app.mjs: $(patsubst %.c,%.o,$(wildcard *.c))
\t$(CC) $(CFLAGS) -o $@ $^ -lpthread
`;
const FORKS = `#include <errno.h>
#include <stdio.h>
#include <unistd.h>
int main(void) { printf("%d %d", fork() < 0 && errno == ENOSYS, isatty(1)); }`;
const WAITS = `#include <signal.h>
#include <stdio.h>
#include <unistd.h>
static volatile sig_atomic_t rang;
static void ring(int number) { rang = number; }
int main(void) { signal(SIGALRM, ring); ualarm(1000, 0); while (!rang); printf("%d", rang); }`;
const FRAMES = `#include <emscripten.h>
#include <stdio.h>
static void frame(void) { static int count; printf("%d", count); if (++count == 3) emscripten_force_exit(0); }
int main(void) { emscripten_set_main_loop(frame, 0, 0); }`;
const USER = `#include <pwd.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>
int main(void) { printf("%s %d", getpwuid(getuid())->pw_dir, system(NULL)); }`;
const PLAIN = '#include <stdio.h>\nint main(void) { printf("ran"); }';

const inOne = (files: Build["files"], flags: string, prints: string, format: 1 | 2 = 2): Build => ({
  files,
  commands: `ncurses-wasm cc *.c ${flags} -o app.mjs`,
  prints,
  format,
});

export const BUILDS_0_2: Record<string, Build> = {
  "a Makefile's sanitizers under exec, with threads": {
    files: { ...THREADS, Makefile: MAKEFILE },
    commands: "ncurses-wasm exec make",
    prints: "42",
    format: 2,
  },
  "a Makefile's sanitizers under exec, with fork and a redirected stream": {
    files: { "main.c": FORKS, Makefile: MAKEFILE },
    commands: "ncurses-wasm exec make",
    prints: "1 0",
    format: 2,
  },
  "a Makefile's sanitizers without exec, with threads": {
    files: { ...THREADS, Makefile: MAKEFILE },
    commands: 'make CC="ncurses-wasm cc"',
    prints: "42",
    format: 2,
  },
  "a sanitizer only in the compile": {
    files: { "main.c": PLAIN },
    commands: "ncurses-wasm cc -fsanitize=address -c main.c; ncurses-wasm cc main.o -o app.mjs",
    prints: "ran",
    format: 2,
  },
  "a sanitizer that Emscripten lacks": inOne({ "main.c": PLAIN }, "-fsanitize=thread", "ran"),
  "the search for leaks": inOne({ "main.c": PLAIN }, "-fsanitize=leak", "ran"),
  "a sanitizer, and a loop that waits for a signal": inOne({ "main.c": WAITS }, "-fsanitize=undefined", "14"),
  "a sanitizer, and the user and a shell": inOne({ "main.c": USER }, "-fsanitize=address", "/home/web_user 0"),
  "a sanitizer, and a call of the wrong type": inOne(
    {
      "main.c": 'int printf(const char *, ...), half();\nint main(void) { printf("%d", half(8, 9)); }',
      "half.c": "int half(int n) { return n / 2; }",
    },
    "-fsanitize=address",
    "4",
  ),
  "a sanitizer, and a variable that two files define": inOne(
    {
      "main.c": '#include <stdio.h>\nint shared;\nvoid set(void);\nint main(void) { set(); printf("%d", shared); }',
      "set.c": "int shared;\nvoid set(void) { shared = 5; }",
    },
    "-fsanitize=address",
    "5",
    1,
  ),
  "a sanitizer, and a function that only our libc has": inOne(
    { "main.c": '#include <error.h>\n#include <stdio.h>\nint main(void) { printf("%u", error_message_count); }' },
    "-fsanitize=address",
    "0",
  ),
  "--pre-js with threads": inOne({ ...THREADS, "pre.js": "" }, "--pre-js pre.js -pthread", "42"),
  "--pre-js with a main loop": inOne({ "main.c": FRAMES, "pre.js": "" }, "--pre-js pre.js", "012"),
  "--js-library of a file that is not there": inOne({ "main.c": PLAIN }, "--js-library absent.js", "ran"),
  "settings that format 1 cannot have": inOne(
    { "main.c": PLAIN, "pre.js": "" },
    "--pre-js pre.js --closure 1 -sSINGLE_FILE -sEXPORT_ES6 -sSTACK_SIZE=1MB -sEXPORTED_FUNCTIONS=_absent",
    "ran",
    1,
  ),
  "a port that is not used": inOne({ "main.c": PLAIN }, "-sUSE_SDL=2 --bind", "ran"),
  "EMCC_CFLAGS that only emcc could take": {
    files: { "main.c": PLAIN },
    commands: "EMCC_CFLAGS=--no-such-option ncurses-wasm cc main.c -o app.mjs",
    prints: "ran",
    format: 2,
  },
  "the release's objects and archive": {
    files: THREADS,
    commands: `earlier cc -O2 -c work.c main.c
      earlier ar rc libwork.a work.o
      ncurses-wasm cc main.o libwork.a -o app.mjs`,
    prints: "42",
    format: 2,
  },
  "the release's objects with a sanitizer": {
    files: {
      "main.c": `#include <setjmp.h>
#include <stdio.h>
jmp_buf back;
_Thread_local int kept = 5;
int main(void) { if (!setjmp(back)) longjmp(back, kept++); printf("%d", kept); }`,
    },
    commands: "earlier cc -fsanitize=address -c main.c; ncurses-wasm cc -fsanitize=address main.o -o app.mjs",
    prints: "6",
    format: 1,
  },
};

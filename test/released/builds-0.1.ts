// Builds that worked with release 0.1, whose `cc` was emcc. builds.slow.test.ts checks that they did.
import type { Build } from "./builds.js";

const program = (body: string, before = "", header = "emscripten.h") =>
  `#include <${header}>\n#include <stdio.h>\n#include <stdlib.h>\n${before}\nint main(void) {\n${body}\n}\n`;

const TRIPLE = {
  "lib.js": "mergeInto(LibraryManager.library, { triple: function (n) { return 3 * n; } });",
  "main.c": program('printf("%d", triple(14));', "int triple(int);"),
};
const PRELUDE = {
  "pre.js": "globalThis.greeting = 7;",
  "post.js": "globalThis.greeting *= 6;",
  "main.c": program('printf("%d", EM_ASM_INT(return globalThis.greeting || 0));'),
};
const OVERFLOW = {
  "poke.c": "void poke(char *bytes, int place) { bytes[place] = 1; }",
  "main.c": program('poke(malloc(4), 4); puts("unnoticed");', "void poke(char *, int);"),
};
const JUMPS = {
  ...TRIPLE,
  "jump.c": `#include <curses.h>
#include <setjmp.h>
static jmp_buf back;
_Thread_local int first = 5, second;
static void leave(void) { napms(1); second += first; longjmp(back, 1); }
int jump(void) { if (!setjmp(back)) leave(); return first + second; }`,
  "throw.cpp": `#include <stdexcept>
#include <string>
extern "C" int caught() { try { return std::stoi("x"); } catch (const std::invalid_argument &) { return 4; } }`,
  "main.c": program('printf("%d %d", triple(jump()), caught());', "int triple(int), jump(void), caught(void);"),
};
const ASYNC = program(
  'printf("%d", later(41));',
  "EM_ASYNC_JS(int, later, (int n), { return await new Promise((done) => setTimeout(done, 1, n + 1)); });",
);
const BOUND = program('printf("%d", emscripten::val::global("Math").call<int>("max", 3, 42));', "", "emscripten/val.h");
const IMAGE = program(
  `unsigned char file[24] = {0, 0, 3, [12] = 3, [14] = 2, [16] = 8};
  int width, height, depth;
  stbi_load_from_memory(file, sizeof file, &width, &height, &depth, 0);
  printf("%dx%d", width, height);`,
  "void *stbi_load_from_memory(void *, int, int *, int *, int *, int);",
);

const inOne = (files: Build["files"], flags: string, prints: Build["prints"], format: 1 | 2 = 1): Build => ({
  files,
  commands: `ncurses-wasm cc ${Object.keys(files)
    .filter((name) => /\.c(pp)?$/.test(name))
    .join(" ")} ${flags} -o app.mjs`,
  prints,
  format,
});

/** `maker` compiles the objects. */
const jumps = (maker: string, flags = "", archiver = "emar rc"): Build => ({
  files: JUMPS,
  commands: `${maker} cc ${flags} -c main.c jump.c
    ${maker} c++ ${flags} -c throw.cpp
    ${archiver} libparts.a jump.o throw.o
    ncurses-wasm cc ${flags} main.o -L. -lparts -lncurses --js-library lib.js -o app.mjs`,
  prints: "30 4",
  format: 1,
});

const sanitized = (maker: string): Build => ({
  files: OVERFLOW,
  commands: `${maker} cc -fsanitize=address -c main.c poke.c
    emar rc libpoke.a poke.o
    ncurses-wasm cc -fsanitize=address main.o libpoke.a -o app.mjs`,
  prints: /heap-buffer-overflow/,
  status: 134,
  format: 1,
});

export const BUILDS_0_1: Record<string, Build> = {
  "--js-library": inOne(TRIPLE, "--js-library lib.js", "42"),
  "--js-library that replaces a function of Emscripten's": inOne(
    {
      "lib.js": "mergeInto(LibraryManager.library, { emscripten_get_now: function () { return 42; } });",
      "main.c": program('printf("%g", emscripten_get_now());'),
    },
    "--js-library=lib.js",
    "42",
  ),
  "--js-library with objects and an archive": jumps("ncurses-wasm"),
  "--js-library with a thin archive": jumps("ncurses-wasm", "-O2", "emar rcT"),
  "--js-library with the release's objects": jumps("earlier"),
  "--js-library with the release's bitcode": jumps("earlier", "-O2 -flto"),
  "--pre-js and --post-js": inOne(PRELUDE, "--pre-js pre.js --post-js post.js", "42"),
  "--pre-js in a Makefile": {
    files: { ...PRELUDE, Makefile: "app.mjs: main.o\n\t$(CC) $(CFLAGS) -o $@ $^ -lncurses\n" },
    commands: 'make CC="ncurses-wasm cc" CFLAGS="-O2 --pre-js pre.js"',
    prints: "7",
    format: 1,
  },
  EMCC_CFLAGS: {
    files: { ...PRELUDE, "main.c": program('printf("%d %s", EM_ASM_INT(return globalThis.greeting), WORD);') },
    commands: `export EMCC_CFLAGS='--pre-js pre.js -DWORD=__FILE__'
      ncurses-wasm cc -c main.c
      ncurses-wasm cc main.o -o app.mjs`,
    prints: "7 main.c",
    format: 1,
  },
  EM_ASYNC_JS: inOne({ "main.c": ASYNC }, "", "42"),
  "EM_ASYNC_JS in an object": {
    files: { "main.c": ASYNC },
    commands: "ncurses-wasm cc -O2 -c main.c; ncurses-wasm cc main.o -o app.mjs",
    prints: "42",
    format: 1,
  },
  "other calls of <emscripten.h>": inOne(
    { "main.c": program('printf("%d %d", emscripten_random() < 1, emscripten_has_asyncify());') },
    "",
    "1 1",
  ),
  "EM_ASM with Emscripten's files": inOne(
    { "main.c": program(`EM_ASM(FS.writeFile("/tmp/note", "hi")); putchar(getc(fopen("/tmp/note", "r")));`) },
    "",
    "h",
  ),
  "EM_JS with Emscripten's runtime, in an archive": {
    files: {
      "word.c": `#include <emscripten.h>
        EM_JS(char *, make, (void), { const at = _malloc(4); stringToUTF8("abc", at, 4); return at; });
        char *word(void) { return make(); }`,
      "main.c": program("fputs(word(), stdout);", "char *word(void);"),
    },
    commands: "ncurses-wasm cc -c word.c; emar rc libword.a word.o; ncurses-wasm cc main.c libword.a -o app.mjs",
    prints: "abc",
    format: 1,
  },
  "--bind": inOne({ "main.cpp": BOUND }, "--bind", "42"),
  "-lembind with an object": {
    files: { "main.cpp": BOUND },
    commands: "ncurses-wasm c++ -c main.cpp; ncurses-wasm c++ main.o -lembind -o app.mjs",
    prints: "42",
    format: 1,
  },
  "-fsanitize=address": { ...inOne(OVERFLOW, "-g -fsanitize=address", /heap-buffer-overflow/), status: 134 },
  "-fsanitize=address with objects": sanitized("ncurses-wasm"),
  "-fsanitize=address with the release's objects": sanitized("earlier"),
  "-fsanitize=undefined": inOne(
    { "main.c": program("volatile int most = 2147483647; most++;") },
    "-fsanitize=undefined",
    /main.c:6:\d+: runtime error: signed integer overflow/,
  ),
  "a setting that changes libc": inOne(
    { "main.c": program('printf("%.20Lf", 1 + 1e-20L);') },
    "-s PRINTF_LONG_DOUBLE=1",
    "1.00000000000000000001",
  ),
  "a setting that changes the files": inOne(
    { "main.c": program('printf("%c", getc(fopen("/DATA.TXT", "r")));'), "data.txt": "d" },
    "-sCASE_INSENSITIVE_FS --preload-file data.txt",
    "d",
  ),
  "a setting that forgives a missing function": inOne(
    { "main.c": program('if (getenv("NEVER_SET")) absent(); printf("ran");', "void absent(void);") },
    "-sERROR_ON_UNDEFINED_SYMBOLS=0",
    "ran",
  ),
  "a setting that brings a library": inOne({ "main.c": IMAGE }, "-sSTB_IMAGE", "3x2"),
  "settings that change no result": inOne(
    { "main.c": program('printf("ran");') },
    "-sMALLOC=emmalloc -sASSERTIONS=2 -sEXPORTED_FUNCTIONS=_main,_absent -sENVIRONMENT=node,web",
    "ran",
    2,
  ),
  "a header of one of Emscripten's libraries": inOne(
    { "main.c": program('uuid_t id; uuid_clear(id); printf("%d", uuid_is_null(id));', "", "uuid/uuid.h") },
    "",
    "1",
  ),
  "SDL's header, in an object": {
    files: { "main.c": program('printf("%d", SDL_Linked_Version()->major);', "", "SDL/SDL.h") },
    commands: "ncurses-wasm cc -c main.c; ncurses-wasm cc main.o -lSDL -o app.mjs",
    prints: "1",
    format: 1,
  },
  "a library in Emscripten's own folder": {
    ...inOne({ "main.c": IMAGE }, "", "3x2"),
    commands: "ncurses-wasm cc main.c -sSTB_IMAGE -o built.mjs; ncurses-wasm cc main.c -lstb_image -o app.mjs",
  },
  "a function that only Emscripten's JavaScript has": inOne(
    { "main.c": program('printf("%d", dysize(2000));', "int dysize(int);") },
    "",
    "366",
  ),
  "SSE's header": inOne(
    { "main.c": program('printf("%g", _mm_cvtss_f32(_mm_sqrt_ss(_mm_set1_ps(9))));', "", "xmmintrin.h") },
    "-msimd128 -msse",
    "3",
  ),
  "C++ that the 2017 standard forbids": inOne(
    { "main.cpp": program('std::auto_ptr<int> n(new int(4)); printf("%d", *n);', "", "memory") },
    "",
    "4",
  ),
  "the release's objects, with nothing of Emscripten's": {
    ...jumps("earlier", "-O2"),
    files: { ...JUMPS, "triple.c": "int triple(int n) { return 3 * n; }" },
    commands: `earlier cc -O2 -c main.c jump.c
      earlier c++ -c throw.cpp
      ncurses-wasm cc main.o jump.o throw.o triple.c -o app.mjs`,
    format: 2,
  },
  "the release's bitcode, with nothing of Emscripten's": {
    files: { ...JUMPS, "triple.c": "int triple(int n) { return 3 * n; }" },
    commands: `earlier cc -O2 -flto -c main.c jump.c
      earlier c++ -O2 -flto -c throw.cpp
      ncurses-wasm cc -O2 -flto main.o jump.o throw.o triple.c -o app.mjs`,
    prints: "30 4",
    format: 2,
  },
};

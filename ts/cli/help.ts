import { BuildError } from "../compiler/machine/process.js";

export type Command = "" | "cc " | "exec " | "page " | "ar " | "run ";

export class UsageError extends BuildError {
  constructor(problem: string, command: Command) {
    super(`${problem}. See \`ncurses-wasm ${command}--help\`.`);
  }
}

export const HELP = {
  main: `Usage: ncurses-wasm <command> [arguments]

  cc     compile and link a C or C++ curses program
  c++    the same, taking every source file as C++
  exec   run a project's own build with these in place of gcc and g++
  page   make a web page from a linked program
  run    run a compiled program in this terminal
  ar     make an archive of object files

Each command has its own --help. --version prints the package's version.`,

  cc: `Usage: ncurses-wasm cc [what gcc takes] [-o OUTPUT]

Compiles for WebAssembly, against ncurses.

  -o app.mjs    a module for runProgram and \`ncurses-wasm run\`
  -o app.html   a page with xterm.js, in one file, for any static host
  -o app        the module, made executable (a.out by default)
  --embed-file PATH[@PLACE]   put a file or folder in the program's file system
  --exclude-file PATTERN      leave these out of it
  --list-repairs              note each thing that is mended, as does NCURSES_WASM_LIST_REPAIRS=1
  --toolchain emscripten|node   use the emcc on the PATH, or clang from npm. By default,
                $NCURSES_WASM_TOOLCHAIN, or else Emscripten if it is there

-lncurses, -lncursesw, -lcurses, -ltinfo, -ltermcap, -lpanel, -lmenu and -lform all work, as do
<curses.h>, <ncurses.h> and <ncursesw/curses.h>.

A build that needs Emscripten's JavaScript, as with --js-library, --pre-js, --bind, a port or a
sanitizer, goes to the emcc on the PATH. Its program is of format 1, which has no threads.
NCURSES_WASM_FORMAT=1 gives every build to emcc, and NCURSES_WASM_FORMAT=2 gives it none.

Exit status: 0 on success, 1 if the build fails, 2 for wrong usage.`,

  exec: `Usage: ncurses-wasm exec [options] COMMAND [arguments]

Runs a build command, such as make, ./configure, cmake or meson. It finds our compiler as
cc, gcc, c++ and g++, and our ncurses through pkg-config, ncursesw6-config and CMake.

  --toolchain emscripten|node   as for cc
  --allow FOLDER   let programs that the build makes and runs use this folder too.
                They can already use the current one, and those named by -B, -C and -S

Exit status: the command's own; 127 if it is not found; 1 without a compiler; 2 for wrong usage.`,

  page: `Usage: ncurses-wasm page APP [options] [-- the program's arguments]

Makes a web page, in one file, from a program that is already linked.

  -o, --output FILE     APP.html by default
  --title TEXT          the program's name by default
  --rows N, --cols N    a fixed size. By default the terminal fills the window
  --font FAMILY         a CSS font family
  --font-size PIXELS
  --theme NAME          dark (the default), light, or auto to follow the reader's system
  --scrolling WHO       who gets the wheel when the page is in a frame: auto, entered, app or page
  --env NAME=VALUE      may be repeated
  --file PATH[@PLACE]   put a file or folder in the program's file system; may be repeated
  --cwd FOLDER          where the program starts, and where a relative PLACE does; / by default
  --persist NAME        the name under which the browser keeps the program's files
  --no-persist          keep no files between visits

Exit status: 0 on success, 1 if a file cannot be read or written, 2 for wrong usage.`,

  ar: `Usage: ncurses-wasm ar OPERATION ARCHIVE [FILES]

  r   add or replace files      t   list files
  q   append files              x   extract files
  d   delete files              s   write the index, as every change does

Modifiers such as those of "rcs" and "cru" are accepted, and change nothing.`,
};

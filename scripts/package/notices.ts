import { readFileSync } from "node:fs";
import { join } from "node:path";
import { inProject } from "../paths.js";

/** Debian's packages leave these files out, so the project has copies. */
const copied = (name: string): string => inProject("scripts/sysroot/licences", `${name}.txt`);

/** The licences of what the package carries. */
export function notices(ncursesSource: string): string {
  const sections = [
    ["ncurses, in ncurses.wasm, inline.js and cc/sysroot", join(ncursesSource, "COPYING")],
    [
      "xterm.js and its WebGL addon, in xterm.js and cc/page.js, and its style sheet, in browser.js and element.js",
      inProject("node_modules/@xterm/xterm/LICENSE"),
    ],
    ["noble-hashes, in cc/worker.js", inProject("node_modules/@noble/hashes/LICENSE")],
    ["musl, in ncurses.wasm, inline.js and cc/sysroot", copied("musl")],
    ["Emscripten's C library, in ncurses.wasm, inline.js and cc/sysroot", copied("emscripten")],
    ["LLVM's libc++, libc++abi, compiler-rt and clang headers, in cc/sysroot", copied("llvm")],
  ] as const;
  const rest =
    "cc/sysroot.pack holds the same files as cc/sysroot. Their malloc is Doug Lea's, which is in the public domain.\n" +
    "Character widths are derived from the Unicode Character Database, (c) Unicode, Inc., under the Unicode License v3.\n";
  return [...sections.map(([title, file]) => `# ${title}\n\n${readFileSync(file, "utf8")}`), rest].join("\n");
}

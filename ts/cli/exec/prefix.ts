// The folder that a build takes for the system's: `bin`, `include` and `lib`. Builds remember its paths, so it lasts.
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { cached } from "../../compiler/machine/cache.js";
import type { ToolchainName } from "../../compiler/toolchain.js";
import { writeArchive } from "../archives.js";
import { CURSES_LIBRARIES, SYSTEM_LIBRARIES } from "../driver/libraries.js";
import { COMMAND, COMPILER_FILES } from "../installation.js";
import { batchFile, shellWords } from "../launchers.js";
import { PACKAGES, packageFile } from "./packages.js";
import { QUEUE_SCRIPT } from "./queue.js";
import { SHIMS } from "./shims.js";

const HEADERS = ["curses", "ncurses", "term", "termcap", "unctrl", "panel", "menu", "form", "eti", "cursesw"];
/** Such as `gcc-12` and `x86_64-linux-gnu-g++`. */
const OTHER_NAME = /^(?:\w+-linux-gnu-)?(gcc|g\+\+|clang|clang\+\+|gcc-ar|gcc-ranlib|ar|ranlib|strip)(?:-\d+)?$/;

function commandsOnPath(): string[] {
  return (process.env.PATH ?? "").split(delimiter).flatMap((folder) => {
    try {
      return readdirSync(folder);
    } catch {
      return [];
    }
  });
}

/** Each command's name, with the tool that it runs. */
function commands(): [string, string][] {
  const present = commandsOnPath().sort();
  const hasPkgConfig = present.some((name) => /^pkg-config(\.exe)?$/.test(name));
  const ours = Object.keys(SHIMS).filter((name) => name !== "pkg-config" || !hasPkgConfig);
  const others = present.filter((name) => OTHER_NAME.test(name));
  return [...new Set([...ours, ...others])].map((name) => [name, OTHER_NAME.exec(name)?.[1] ?? name]);
}

function scripts(name: string, tool: string, toolchainName: ToolchainName | undefined): [string, string][] {
  const chosen = toolchainName && /^(g?cc|c\d\d|cpp|clang|.*\+\+)$/.test(tool) ? [`--toolchain=${toolchainName}`] : [];
  const client = [process.execPath, join(COMPILER_FILES, "client.cjs")];
  const words = [tool, ...chosen];
  const script = `#!/bin/sh\nset -- ${shellWords(words)} "$@"\n${QUEUE_SCRIPT}exec ${shellWords(client)} "$@"\n`;
  const shell: [string, string] = [`bin/${name}`, script];
  return process.platform === "win32" ? [shell, [`bin/${name}.cmd`, batchFile([...client, ...words])]] : [shell];
}

/** On Linux CMake is not told that it cross-compiles, as projects then refuse to run what they have built. */
function cmakeToolchain(): string {
  const end = process.platform === "win32" ? ".cmd" : "";
  const tools = { C_COMPILER: "cc", CXX_COMPILER: "c++", AR: "ar", RANLIB: "ranlib", STRIP: "strip" };
  const emulator = [process.execPath, COMMAND, "run"].map((word) => `[==[${word}]==]`).join(" ");
  return `${Object.entries(tools)
    .map(([name, tool]) => `set(CMAKE_${name} "\${CMAKE_CURRENT_LIST_DIR}/bin/${tool}${end}" CACHE FILEPATH "")\n`)
    .join("")}
if(NOT CMAKE_HOST_SYSTEM_NAME STREQUAL "Linux")
  set(CMAKE_SYSTEM_NAME Linux)
  set(CMAKE_CROSSCOMPILING_EMULATOR ${emulator})
endif()
file(TO_CMAKE_PATH "$ENV{CMAKE_PREFIX_PATH}" NCURSES_WASM_PREFIXES)
set(CMAKE_FIND_ROOT_PATH "\${CMAKE_CURRENT_LIST_DIR}" "\${CMAKE_SOURCE_DIR}" "\${CMAKE_BINARY_DIR}"
  \${CMAKE_PREFIX_PATH} \${NCURSES_WASM_PREFIXES})
set(CMAKE_FIND_ROOT_PATH_MODE_PROGRAM NEVER)
foreach(kind LIBRARY INCLUDE PACKAGE)
  set(CMAKE_FIND_ROOT_PATH_MODE_\${kind} ONLY)
endforeach()
`;
}

/** Headers and libraries are here only to be found: the compiler has the real ones. */
function contents(toolchainName: ToolchainName | undefined): [string, string][] {
  const headers = ["", "ncurses/", "ncursesw/"].flatMap((folder) => HEADERS.map((name) => `${folder}${name}.h`));
  const libraries = [...CURSES_LIBRARIES, ...SYSTEM_LIBRARIES];
  const forward = (name: string): string => `#pragma GCC system_header\n#include_next <${name}>\n`;
  return [
    ...commands().flatMap(([name, tool]) => scripts(name, tool, toolchainName)),
    ...headers.map((name): [string, string] => [`include/${name}`, forward(name)]),
    ...libraries.map((name): [string, string] => [`lib/lib${name}.a`, writeArchive([]).toString()]),
    ...PACKAGES.map((name): [string, string] => [`lib/pkgconfig/${name}.pc`, packageFile(name)]),
    ["toolchain.cmake", cmakeToolchain()],
  ];
}

export function makePrefix(toolchainName: ToolchainName | undefined): Promise<string> {
  const files = contents(toolchainName);
  return cached({ name: "exec", key: files, title: "Setting up the build tools, once" }, async (folder) => {
    for (const [name, text] of files) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), text, { mode: name.startsWith("bin/") ? 0o755 : 0o644 });
    }
  });
}

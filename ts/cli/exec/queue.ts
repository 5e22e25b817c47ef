// A way to the server for a shell alone. Starting Node takes longer than most of a configure script's tests.
//
// A shim writes its call to PID.call, makes the named pipe PID.reply, and writes its PID to the pipe `calls`. The
// server answers with an empty line once it holds the pipe, so that its death would end the wait, and then the status.
import { spawnSync } from "node:child_process";
import { closeSync, constants, openSync, readFileSync, realpathSync, rmSync, writeFileSync, writeSync } from "node:fs";
import { Socket } from "node:net";
import { join } from "node:path";
import { createInterface } from "node:readline";
import type { Call, Reply } from "../job.js";

/** All that our tools and clang read of the environment. */
const VARIABLES = [
  "CPATH",
  "C_INCLUDE_PATH",
  "CPLUS_INCLUDE_PATH",
  "LIBRARY_PATH",
  "SOURCE_DATE_EPOCH",
  "NCURSES_WASM_PREFIX",
  "NCURSES_WASM_TOOLCHAIN",
  "NCURSES_WASM_FORMAT",
  "NCURSES_WASM_LIST_REPAIRS",
];

/** For `sh`, with the tool's name as `$1`. It falls through if there is no queue, or if the tool reads its input. */
export const QUEUE_SCRIPT: string = `queue=\${NCURSES_WASM_QUEUE%:*}
for word; do case $word in - | /dev/stdin | cpp) queue= ;; esac; done
if [ -n "$queue" ] && kill -0 "\${NCURSES_WASM_QUEUE##*:}" 2>/dev/null && mkfifo "$queue/$$.reply" 2>/dev/null; then
  printf '%s\\0' ${VARIABLES.map((name) => `"$${name}"`).join(" ")} "$PWD" "$@" >"$queue/$$.call"
  exec 3<>"$queue/$$.reply" 4<"$queue/$$.reply"
  echo $$ >"$queue/calls"
  read -r word <&4
  exec 3>&-
  read -r status <&4 || { echo "ncurses-wasm: exec ended before this command did" >&2; exit 1; }
  [ -s "$queue/$$.out" ] && cat "$queue/$$.out"
  [ -s "$queue/$$.err" ] && cat "$queue/$$.err" >&2
  exit "$status"
fi
`;

function readCall(path: string): Call {
  const words = readFileSync(path, "utf8").split("\0").slice(0, -1);
  const env = Object.fromEntries(VARIABLES.map((name) => [name, words.shift() || undefined]));
  const [cwd = "", tool = "", ...args] = words;
  return { tool, args, cwd: realpathSync(cwd), env };
}

async function answer(base: string, replyTo: (call: () => Call) => Promise<Reply>): Promise<void> {
  const pipe = openSync(`${base}.reply`, constants.O_WRONLY | constants.O_NONBLOCK);
  try {
    rmSync(`${base}.reply`);
    writeSync(pipe, "\n");
    const { status, stdout, stderr } = await replyTo(() => readCall(`${base}.call`));
    writeFileSync(`${base}.out`, stdout, "base64");
    writeFileSync(`${base}.err`, stderr);
    writeSync(pipe, `${status}\n`);
  } finally {
    closeSync(pipe);
  }
}

/** Returns the pipe that is being read, or nothing where there can be none. It has been tried only on Linux. */
export function startQueue(folder: string, replyTo: (call: () => Call) => Promise<Reply>): Socket | undefined {
  const path = join(folder, "calls");
  if (process.platform !== "linux" || spawnSync("mkfifo", [path]).status !== 0) return undefined;
  const input = new Socket({ fd: openSync(path, constants.O_RDWR | constants.O_NONBLOCK), writable: false });
  // A failure here means that the shim was killed, and nobody waits for its answer.
  createInterface({ input }).on("line", (pid) => answer(join(folder, pid), replyTo).catch(() => {}));
  return input;
}

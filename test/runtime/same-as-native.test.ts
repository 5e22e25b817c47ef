// Each program in kinds/ must put the same bytes on our terminal as its native build puts on a real pty.
import { execFile } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { runProgram } from "ncurses-wasm/program";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { CLI } from "../../scripts/demos.js";
import { inProject } from "../../scripts/paths.js";
import { onPty } from "../support/pty.js";
import { importApp, scratchFolder } from "../support/scratch.js";
import { recordingTerminal } from "../support/terminals.js";

const KINDS = inProject("test/runtime/kinds");
const ALSO_ON_DISK = ["files.c", "mappings.c"];
const folder = scratchFolder();
afterAll(folder.remove);

/** Gathers a program's output, and types what it asks for. */
function transcript(type: (text: string) => void) {
  let [output, answered] = ["", 0];
  return {
    add(more: string) {
      output += more;
      for (const [, hex] of [...output.matchAll(/\{type (\w+)\}/g)].slice(answered)) {
        answered++;
        type(Buffer.from(hex, "hex").toString());
      }
    },
    lines: () => output.split("\n"),
  };
}

async function build(compiler: string[], name: string, output: string) {
  const compile = (args: string[]) =>
    promisify(execFile)(compiler[0], [...compiler.slice(1), name === "loops.c" ? "-O0" : "-O2", "-w", ...args], {
      cwd: folder.path,
    });
  const source = join(KINDS, name);
  const standard = name.endsWith(".cpp") ? ["-std=c++17"] : ["-std=gnu17"];
  const second = name === "calls.c" ? [`${output}.o`] : [];
  if (second.length) await compile(["-c", "-DSECOND_PART", source, "-o", ...second]);
  await compile([...standard, source, ...second, "-lpthread", "-o", output]);
}

function emptyFolder() {
  const empty = scratchFolder();
  onTestFinished(empty.remove);
  return empty.path;
}

async function natively(name: string) {
  await build([name.endsWith(".cpp") ? "g++" : "gcc"], name, `${name}.native`);
  const seen = transcript((text) => pty.type(text));
  const pty = await onPty([join(folder.path, `${name}.native`)], { cwd: emptyFolder(), onOutput: seen.add });
  const { status } = await pty.ended;
  await pty.term.text();
  return { status, lines: seen.lines() };
}

async function ours(file: string, options: object) {
  const terminal = recordingTerminal();
  const seen = transcript((text) => setImmediate(() => terminal.emit("data", text)));
  terminal.write = (bytes, done) => [seen.add(Buffer.from(bytes).toString("latin1")), done()];
  const app = await importApp(folder.path, file);
  const program = await runProgram(app, { terminal, cwd: "/work", signal: AbortSignal.timeout(60_000), ...options });
  return { status: await program.exited.catch(String), lines: seen.lines() };
}

const names = readdirSync(KINDS).filter((name) => /\.c(pp)?$/.test(name));

/** The compiler from npm takes seconds to start, so it usually gets only the one that asks most of a compiler. */
const toolchainsOf = (name: string) =>
  process.env.SLOW || name === "threads.c" ? ["emscripten", "node"] : ["emscripten"];

test.each(names)("%s", async (name) => {
  const command = [process.execPath, CLI, name.endsWith(".cpp") ? "c++" : "cc"];
  const files = toolchainsOf(name).map((toolchain) => [`--toolchain=${toolchain}`, `${name}.${toolchain}.mjs`]);
  const building = files.map(([option, file]) => build([...command, option], name, file));
  const [native] = await Promise.all([natively(name), ...building]);
  expect(native.lines.length).toBeGreaterThan(4);
  for (const [, file] of files) {
    expect(await ours(file, {}), file).toEqual(native);
    if (ALSO_ON_DISK.includes(name)) expect(await ours(file, { mounts: { "/work": emptyFolder() } })).toEqual(native);
  }
});

// How long a configure script takes under `exec`, beside the machine's own compiler.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { run } from "../../ts/compiler/machine/process.js";
import { CLI } from "../demos.js";
import { ncursesSource } from "../ncurses/tarball.js";
import { figure, ratio, section, table } from "./markdown.js";

async function seconds([command = "", ...args]: string[]): Promise<number> {
  const cwd = mkdtempSync(join(tmpdir(), "ncurses-wasm-bench-"));
  try {
    const start = performance.now();
    await run(command, args, { cwd });
    return (performance.now() - start) / 1000;
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}

export async function configure(): Promise<string> {
  const script = [join(await ncursesSource(), "test/configure"), "--with-ncursesw"];
  const native = await seconds(script);
  const rows = [["gcc", figure(native), ratio(1)]];
  for (const toolchain of ["emscripten", "node"]) {
    const ours = await seconds([process.execPath, CLI, "exec", "--toolchain", toolchain, ...script]);
    rows.push([`\`exec --toolchain ${toolchain}\``, figure(ours), ratio(ours / native)]);
  }
  return section("A configure script", table(["Compiler", "Seconds", "Times gcc's"], rows));
}

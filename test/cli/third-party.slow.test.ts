// Programs from Debian's archive, downloaded for this check alone. `make test-third-party` runs it; CI does not.
import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { runProgram } from "ncurses-wasm/program";
import { createTestTerminal } from "ncurses-wasm/testing";
import { describe, expect, onTestFinished, test } from "vitest";
import { CLI } from "../../scripts/demos.js";
import { downloadDebianSource } from "../../scripts/ncurses/debian-source.js";
import { unpackChecked } from "../../scripts/ncurses/tarball.js";
import { importApp, scratchFolder } from "../support/scratch.js";
import { TOOLCHAINS } from "./command.js";

const SHA256 = {
  sl: "1e5996757f879c81f202a18ad8e982195cf51c41727d3fea4af01fdcbbb5563a",
  nano: "5ad29222bbd55624d87ea677928b3106a743114d6c6f9b41f36c97be2a8e628d",
  cmatrix: "ad93ba39acd383696ab6a9ebbed1259ecf2d3cf9f49d6b97038c66f80749e99a",
  "moon-buggy": "352dc16ccae4c66f1e87ab071e6a4ebeb94ff4e4f744ce1b12a769d02fe5d23f",
  ninvaders: "bfbc5c378704d9cf5e7fed288dac88859149bee5ed0850175759d310b61fd30b",
  nsnake: "7240dafe35e17b01134591d7ae8f09f5a375cded8b01e43ba97ca3610a09ea61",
};
const AN_HOUR = 3_600_000;

describe.each(TOOLCHAINS)("with %s", { timeout: AN_HOUR }, (toolchain) => {
  /** Builds the unmodified source with its own commands, and starts the program. */
  async function start(name: keyof typeof SHA256, commands: string[], output: string, options = {}) {
    const folder = scratchFolder();
    onTestFinished(folder.remove);
    const download = join(folder.path, "download");
    mkdirSync(download);
    await unpackChecked(await downloadDebianSource(name, download), SHA256[name], folder.path);
    for (const command of commands)
      folder.run(process.execPath, [CLI, "exec", "--toolchain", toolchain, ...command.split(" ")]);
    folder.write({ "app.mjs": readFileSync(join(folder.path, output), "utf8") });
    const term = await createTestTerminal();
    onTestFinished(() => term.dispose());
    return { term, program: await runProgram(await importApp(folder.path, "app.mjs"), { terminal: term, ...options }) };
  }

  test("sl: a Makefile that spells out gcc", async () => {
    const { term, program } = await start("sl", ["make"], "sl");
    await term.waitForText("_D _|  |_______/        \\__I_I_____===__|_________|");
    term.press("Control+c");
    expect(await program.exited).toBe(0);
  });

  test("nInvaders: variables defined in headers, and a game that runs in a timer's handler", async () => {
    const { term, program } = await start("ninvaders", ["make"], "nInvaders");
    await term.waitForText("Press SPACE to start");
    term.type(" ");
    await term.waitForText("Level: 01");
    term.type("q");
    expect(await program.exited).toBe(0);
  });

  test("nSnake: C++ with streams, and folders in its home", async () => {
    const { term, program } = await start("nsnake", ["make -j2"], "bin/nsnake");
    await term.waitForText("Arcade Mode");
    term.press("Enter");
    await term.waitForText("Hi-Score");
    program.kill();
  });

  test("cmatrix: CMake", async () => {
    const { term, program } = await start("cmatrix", ["cmake -B build", "cmake --build build"], "build/cmatrix");
    await term.waitForText(/\S \S \S/);
    term.type("q");
    expect(await program.exited).toBe(0);
  });

  test("Moon-Buggy: a configure script from 2006, and setuid", async () => {
    const { term, program } = await start("moon-buggy", ["./configure", "make moon-buggy"], "moon-buggy");
    await term.waitForText("Moon-Buggy version 1.0.51");
    term.type("y");
    await term.waitForText("lives: 3");
    program.kill();
  });

  test("nano: Gnulib's configure script. It edits a file and saves it", async () => {
    const options = { args: ["/tmp/notes.txt"], files: { "/tmp/notes.txt": "first line\n" } };
    const { term, program } = await start("nano", ["./configure", "make -j2"], "src/nano", options);
    await term.waitForText("first line");
    term.press("End");
    term.type("\nhéllo 日本");
    term.press("Control+s");
    await term.waitForText("Wrote 2 lines");
    term.press("Control+x");
    expect(await program.exited).toBe(0);
    expect(program.readFile("/tmp/notes.txt", "utf8")).toBe("first line\nhéllo 日本\n");
  });
});

// Format 1 of a compiled program, as docs/formats.md states it. Users hold such files, so this test never changes.
import { runProgram } from "ncurses-wasm/program";
import { createTestTerminal } from "ncurses-wasm/testing";
import { expect, test } from "vitest";

/** (module (memory (export "memory") 1)) */
const WASM = "AGFzbQEAAAAFAwEAAQcKAQZtZW1vcnkCAA==";
const SIGNALS_ONLY = 4;
const FOR_INPUT = 1;
const SIGWINCH = 28;

/** Built output is not committed, so JavaScript imitates the C and for Emscripten. */
function formatOne(main: (host, bytes: Uint8Array, argv: string[], env: object) => Promise<number>) {
  const factory = async ({ host, preRun, instantiateWasm }) => {
    const { exports } = await new Promise<WebAssembly.Instance>((ready) => instantiateWasm({}, ready));
    const { buffer } = exports.memory as WebAssembly.Memory;
    const stringAt = (at: number) => Buffer.from(buffer, at).toString().split("\0")[0];
    const functions = {
      malloc: () => 1024,
      main: (argc: number, argv: number) =>
        main(host, new Uint8Array(buffer), Array.from(new Uint32Array(buffer, argv, argc), stringAt), module.ENV),
      nw_finish: (status: number) => host.host_exit(status, 0),
    };
    const module = {
      ENV: {},
      FS: { analyzePath: () => ({ exists: true }), chdir() {} },
      ccall: (name: string, _result, _types, args: number[]) => functions[name](...args),
    };
    for (const prepare of preRun) prepare(module);
    return module;
  };
  return { format: 1, name: "old", wasm: WASM, load: () => factory };
}

test("a program of format 1 gets every host function, with its meaning", async () => {
  const seen = {};
  const app = formatOne(async (host, bytes, argv, env) => {
    const wait = () => new Promise((resume) => host.host_wait(Number.POSITIVE_INFINITY, FOR_INPUT, resume));
    Object.assign(seen, { argv, env, size: host.host_size(), now: host.host_now(), turn: host.host_needs_turn() });
    host.host_set_modes(SIGNALS_ONLY, 3, 28, 127, 23, 21, 4);
    while (!host.host_readable()) await wait();
    host.host_write(0, host.host_read(0, 2));
    Object.assign(seen, { first: bytes[0], left: host.host_readable(), patience: host.host_key_patience(25) });
    host.host_discard_input();
    Object.assign(seen, { afterDiscard: host.host_read(0, 2) });
    await wait();
    Object.assign(seen, { signals: host.host_take_signals() });
    return 3;
  });
  using terminal = await createTestTerminal({ rows: 2, cols: 10 });
  const program = await runProgram(app, { terminal, args: ["é"], startTime: 5000 });
  terminal.type("abc");
  await terminal.waitForText("ab");
  terminal.resize(12, 2);
  expect([await program.exited, await terminal.text()]).toEqual([3, "ab\n"]);
  expect(seen).toMatchObject({
    argv: ["old", "é"],
    env: { TERM: "xtermjs" },
    size: (2 << 16) | 10,
    now: 5000,
    turn: false,
    first: 0x61,
    left: 1,
    patience: -1,
    afterDiscard: -1,
    signals: 1 << SIGWINCH,
  });
});

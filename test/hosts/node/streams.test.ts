// Terminals at the other end of streams, as a server has one for each client.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { PassThrough } from "node:stream";
import { wrapper } from "ncurses-wasm";
import { run, stdioTerminal } from "ncurses-wasm/node";
import { expect, onTestFinished, test, vi } from "vitest";
import { inProject } from "../../../scripts/paths.js";

function client(term?: string) {
  const output = Object.assign(new PassThrough(), { rows: 5, columns: 30 });
  const sent: Buffer[] = [];
  output.on("data", (chunk) => sent.push(chunk));
  return { streams: { input: new PassThrough(), output, term }, sent: () => Buffer.concat(sent).toString() };
}

test("each client has its own TERM, and Ctrl-C ends only that client's app", async () => {
  const signalled = vi.fn();
  process.on("SIGINT", signalled);
  onTestFinished(() => void process.off("SIGINT", signalled));
  const clients = ["linux", "rxvt", "screen"].map((term) => client(term).streams);
  const apps = clients.map((streams) => run(({ stdscr }) => stdscr.getkey(), streams).catch(({ code }) => code));
  for (const [index, typed] of ["\x1b[[A", "\x1b[11~", "\x03"].entries()) clients[index].input.write(typed);
  expect(await Promise.all(apps)).toEqual(["KEY_F(1)", "KEY_F(1)", "interrupted"]);
  expect(signalled).not.toHaveBeenCalled();
});

test("a client's Ctrl-Z is a key, and its size is followed", async () => {
  const { streams } = client();
  await wrapper({ terminal: stdioTerminal(streams) }, async (screen) => {
    streams.input.write("\x1a");
    expect(await screen.stdscr.getch()).toBe(26);
    Object.assign(streams.output, { rows: 7 }).emit("resize");
    expect([await screen.stdscr.getkey(), screen.rows]).toEqual(["KEY_RESIZE", 7]);
  });
});

test("a client that hangs up ends its app, and leaves no listener on the process", async () => {
  const listeners = () => ["exit", "SIGINT", "SIGTERM"].map((name) => process.listenerCount(name));
  const before = listeners();
  const clients = Array.from({ length: 20 }, () => client().streams);
  const apps = clients.map((streams) =>
    run(async ({ stdscr }) => {
      setImmediate(() => streams.output.destroy(new Error("connection reset")));
      for await (const _ of stdscr.events());
      return "ended";
    }, streams),
  );
  expect(new Set(await Promise.all(apps))).toEqual(new Set(["ended"]));
  expect(listeners()).toEqual(before);
});

test("with two terminals open, SIGTERM restores both and ends the process", async () => {
  const server = `
    import { PassThrough } from "node:stream";
    import { createScreen } from "ncurses-wasm";
    import { stdioTerminal } from "ncurses-wasm/node";
    for (const to of [process.stdout, process.stderr]) {
      const screen = await createScreen({ terminal: stdioTerminal({ input: new PassThrough(), output: to, term: "xterm" }) });
      screen.stdscr.refresh();
    }
    setInterval(() => {}, 1000);
    process.send("ready");`;
  const child = spawn(process.execPath, ["--input-type=module", "-e", server], {
    cwd: inProject(),
    stdio: ["ignore", "pipe", "pipe", "ipc"],
  });
  onTestFinished(() => void child.kill("SIGKILL"));
  const outputs = [child.stdout, child.stderr].map(async (stream) => (await stream.toArray()).join(""));
  await once(child, "message");
  child.kill("SIGTERM");
  expect(await once(child, "exit")).toEqual([null, "SIGTERM"]);
  for (const output of await Promise.all(outputs)) expect(output).toContain("\x1b[?1049l");
});

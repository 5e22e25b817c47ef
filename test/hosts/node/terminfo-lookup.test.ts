import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { PassThrough } from "node:stream";
import fc from "fast-check";
import * as nc from "ncurses-wasm";
import { stdioTerminal } from "ncurses-wasm/node";
import { afterAll, afterEach, expect, test, vi } from "vitest";
import { scratchFolder } from "../../support/scratch.js";

const folder = scratchFolder();
afterAll(folder.remove);
afterEach(() => void vi.unstubAllEnvs());

/** From the machine's own tic. More than 32,767 pairs make it write the format with 32-bit numbers. */
function compiled(description: string, pairs = 64): Buffer {
  folder.write({ source: `mine|${description},\n\tpairs#${pairs}, kf1=\\E[99~, use=xterm,\n` });
  folder.run("tic", ["-x", "-o", "compiled", "source"], { env: { PATH: process.env.PATH } });
  return readFileSync(join(folder.path, "compiled/m/mine"));
}

function put(path: string, entry: Uint8Array) {
  mkdirSync(dirname(join(folder.path, path)), { recursive: true });
  writeFileSync(join(folder.path, path), entry);
}

function onStreams<T>(term: string, app: (screen: nc.Screen, input: PassThrough) => T) {
  const [input, output] = [new PassThrough(), new PassThrough().resume()];
  return nc.wrapper({ terminal: stdioTerminal({ input, output, term }) }, (screen) => app(screen, input));
}

const described = (term: string) => onStreams(term, ({ c }) => c.longname());

test("the places are tried in ncurses' order, and a damaged entry is passed over", async () => {
  const places = ["own/x/xterm", "home/.terminfo/x/xterm", "first/x/xterm", "second/x/xterm"];
  for (const place of places) put(place, compiled(`from ${place}`));
  vi.stubEnv("TERMINFO", join(folder.path, "own"));
  vi.stubEnv("HOME", join(folder.path, "home"));
  vi.stubEnv("TERMINFO_DIRS", ["absent", "first", "second"].map((name) => join(folder.path, name)).join(":"));
  for (const place of places) {
    expect(await described("xterm")).toBe(`from ${place}`);
    put(place, compiled("cut short").subarray(0, 900));
  }
  expect(await described("xterm")).toBe(
    execFileSync("tput", ["-Txterm", "longname"], { env: { PATH: process.env.PATH } }).toString(),
  );
});

test.each([
  ["m", 64, 0o432],
  ["6d", 65_536, 0o1036],
])("an entry in the folder %s, with %i pairs, is read whole", async (letter, pairs, magic) => {
  const entry = compiled("my terminal", pairs);
  expect(entry.readInt16LE()).toBe(magic);
  put(`layout${letter}/${letter}/mine`, entry);
  vi.stubEnv("TERMINFO", join(folder.path, `layout${letter}`));
  await onStreams("mine", async ({ c, stdscr }, input) => {
    input.write("\x1b[99~");
    expect([c.tigetnum("pairs"), c.tigetstr("kUP5"), await stdscr.getkey()]).toEqual([pairs, "\x1b[1;5A", "KEY_F(1)"]);
  });
});

test.each([
  ["tmux-unheard-of", "tmux-256color"],
  ["screen.unheard-of-256color", "screen-256color"],
  ["linux-unheard-of", "linux"],
  ["rxvt-unheard-of", "rxvt"],
  ["unheard-of", "xterm-256color"],
  ["", "xterm-256color"],
  ["../l/linux", "xterm-256color"],
])("with no entry for %j, that of %s is used", async (term, nearest) => {
  expect(await onStreams(term, ({ c }) => c.termname())).toBe(nearest);
});

test("no damage to an entry gives a trap or a hang", async () => {
  const whole = compiled("to be damaged", 65_536);
  vi.stubEnv("TERMINFO", join(folder.path, "damaged"));
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(0, 127, 128, 254, 255, ...Buffer.from("%$<>/9ps")));
  const place = fc.oneof(fc.nat(160), fc.integer({ min: 0, max: whole.length - 1 }));
  let used = 0;
  const property = fc.asyncProperty(
    fc.array(fc.tuple(place, byte), { minLength: 1, maxLength: 30 }),
    async (damage) => {
      const entry = Buffer.from(whole);
      for (const [at, value] of damage) entry[at] = value;
      put("damaged/m/mine", entry);
      const drawn = onStreams("mine", ({ c, stdscr }) => {
        used += Number(c.termname() === "mine");
        c.mousemask(nc.ALL_MOUSE_EVENTS);
        c.init_pair(1, 3, 4);
        c.bkgd(nc.COLOR_PAIR(1) | nc.A_BOLD);
        c.box(stdscr, 0, 0);
        c.mvaddstr(5, 9, `a\tb${"c".repeat(40)}`);
        c.refresh();
        c.insdelln(2);
        c.curs_set(0);
        c.refresh();
      });
      await drawn.catch((error) => expect(error.message).toMatch(/entry for mine is damaged|cannot start on mine/));
    },
  );
  await fc.assert(property, { numRuns: 150 * Number(process.env.LONG ?? 1) });
  // An entry that is passed over never reaches ncurses. About one in five does.
  expect(used).toBeGreaterThan(0);
});

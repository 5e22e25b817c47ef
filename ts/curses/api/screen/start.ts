import { asCall, callable, fail, integerIn, objectOf, refuse } from "../../../base/errors.js";
import { MOST_RIPPED_LINES } from "../../../base/generated/enums.js";
import { nullTerminal } from "../../../device/device.js";
import type { TERMS } from "../../../device/generated/terms.js";
import type { Terminal } from "../../../device/terminal.js";
import { entryFor } from "../../../device/terminfo.js";
import { selectWidths } from "../../../device/xterm.js";
import { Connection } from "../../bindings/connection.js";
import { openSession } from "../../bindings/open-session.js";
import { startNcurses } from "../../bindings/terminfo.js";
import { compile, type WasmSource } from "../../memory/loader.js";
import { Field, FieldType } from "../widgets/field.js";
import { Form } from "../widgets/form.js";
import { Item, Menu } from "../widgets/menu.js";
import { Panel } from "../widgets/panel.js";
import { Window } from "../window/window.js";
import { Screen } from "./screen.js";

/** The terminfo entries that are compiled in. */
export type Term = (typeof TERMS)[number];

/** Options of `createScreen` and `wrapper`. */
export interface ScreenOptions {
  /** Where output goes and input comes from. Without one, output is dropped. */
  terminal?: Terminal;
  /** The height when there is no terminal. 24 by default. */
  rows?: number;
  /** The width when there is no terminal. 80 by default. */
  cols?: number;
  /** The terminfo entry. `"xtermjs"` by default, and `"xtermjs-direct"` for 24-bit colour. */
  term?: Term;
  /** Where `ncurses.wasm` is. By default, beside the JavaScript. */
  wasm?: WasmSource;
  /** Reserves the bottom of the screen for soft labels, in one of `slk_init`'s formats. */
  softLabels?: 0 | 1 | 2 | 3;
  /** Takes rows away from `stdscr`, for `screen.rippedLines`. Five at most, soft labels counting as one. */
  ripoffline?: readonly ("top" | "bottom")[];
  /** Makes a cell a whole grapheme cluster, such as a flag or a family, and not one code point with its marks. */
  graphemes?: boolean;
  /** Disposes of the screen when it is aborted. */
  signal?: AbortSignal;
}

const CLASSES = { window: Window, panel: Panel, item: Item, menu: Menu, field: Field, form: Form, type: FieldType };

/** A terminal has `rows` and `cols` too, so it would pass for the options of a screen that draws nowhere. */
function checkedOptions(options: ScreenOptions): ScreenOptions {
  const given = objectOf(options, "options") as Partial<Terminal> & Partial<PromiseLike<unknown>>;
  if (typeof given.write === "function")
    fail("argument", "options is itself a terminal, so nothing would be drawn; write { terminal }, with braces");
  if (typeof given.then === "function") fail("argument", "options is a promise; await it, and pass { terminal }");
  return options;
}

function checkedLayout({ softLabels, ripoffline = [] }: ScreenOptions): { labels: number; sides: number[] } {
  const labels = softLabels === undefined ? -1 : integerIn(softLabels, "softLabels", 0, 3);
  if (!Array.isArray(ripoffline)) refuse("ripoffline", "an array", ripoffline);
  const sides = Array.from(ripoffline, (side) =>
    side === "top" ? 1 : side === "bottom" ? -1 : refuse("a side", '"top" or "bottom"', side),
  );
  if (sides.length + Number(labels >= 0) > MOST_RIPPED_LINES)
    fail("limit", `at most ${MOST_RIPPED_LINES} lines can be ripped off`);
  return { labels, sides };
}

/** Starts ncurses on a terminal, with the modes that `initscr` leaves. */
export function createScreen(options: ScreenOptions = {}): Promise<Screen> {
  return asCall("createScreen", async () => {
    const { terminal = nullTerminal(options.rows, options.cols), wasm: source } = checkedOptions(options);
    const entry = entryFor(terminal, options.term);
    const { labels, sides } = checkedLayout(options);
    const { signal } = options;
    signal?.throwIfAborted();
    const loading = compile(source);
    // Handled below, unless connecting throws first.
    loading.catch(() => {});
    // Before anything is awaited, so that keys typed meanwhile are kept.
    const connection = new Connection(terminal, signal);
    try {
      const session = await connection.device.loading(async () => openSession(connection, await loading, CLASSES));
      signal?.throwIfAborted();
      session.checkOpen();
      const { device, heap, wasm } = session;
      // Format 3 has a row of key names above the labels.
      const reserved = sides.length + (labels === 3 ? 2 : Number(labels >= 0));
      if (reserved >= device.rows)
        fail("argument", `${reserved} reserved rows leave none of ${device.rows} for stdscr`);
      if (options.graphemes) heap.codes.useGraphemes(selectWidths(terminal, true));
      if (labels >= 0) wasm.slk_init(labels);
      for (const side of sides) wasm.nw_ripoffline(side);
      startNcurses(heap, entry);
      session.listen();
      const screen = new Screen(session);
      // Asked for now, so that it is the same disposed object afterwards.
      void screen.stdscr;
      return screen;
    } catch (error) {
      connection.close();
      throw error;
    }
  });
}

/** Runs `app` with cbreak, noecho, keypad and colours on, and restores the terminal however it ends. */
export async function wrapper<T>(options: ScreenOptions, app: (screen: Screen) => T | Promise<T>): Promise<T> {
  asCall("wrapper", () => callable(app, "app"));
  const screen = await createScreen(options);
  let result: T;
  try {
    screen.cbreak();
    screen.noecho();
    screen.stdscr.keypad(true);
    screen.start_color();
    result = await app(screen);
  } catch (error) {
    screen.dispose();
    // The app's own error says more than one from restoring the terminal.
    await screen.drain().catch(() => {});
    throw error;
  }
  screen.dispose();
  await screen.drain();
  return result;
}

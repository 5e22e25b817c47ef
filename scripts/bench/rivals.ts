// blessed and terminal-kit, each below its widgets, at the level where it is fastest.
import { createRequire } from "node:module";
import { PassThrough } from "node:stream";
import type { Size } from "../../ts/device/terminal.js";
import { type Contender, forSparseCells, LOG_LINES, logLines, PICTURES, runsOf } from "./workload.js";

const require = createRequire(import.meta.url);
const BLESSED_DEFAULT_COLOR = 0x1ff;

type BlessedLine = [attributes: number, character: string][] & { dirty: boolean };

/** Counts UTF-16 units, which for this text are bytes, and so spares the rivals the encoding that ours does. */
function streamsFor(contender: Contender, { rows, cols }: Size): { input: object; output: object } {
  const write = (text: string): boolean => {
    contender.sent += text.length;
    contender.captured?.push(Buffer.from(text));
    return true;
  };
  return {
    input: new PassThrough(),
    output: Object.assign(new PassThrough(), { isTTY: true, rows, columns: cols, write }),
  };
}

export function blessed(size: Size): Contender {
  const contender: Contender = { steps: {}, sent: 0, captured: [] };
  const library = require("blessed");
  const program = library.program({ ...streamsFor(contender, size), terminal: "xterm", tput: true, zero: true });
  const screen = library.screen({ program, smartCSR: true });
  // The screen turns buffering on, which would put its writes off until after the clock has stopped.
  program.flush();
  program.useBuffer = false;
  const put = (y: number, x: number, text: string, color = BLESSED_DEFAULT_COLOR): void => {
    const line: BlessedLine = screen.lines[y];
    for (let index = 0; index < text.length; index++) {
      const cell = line[x + index] as BlessedLine[0];
      cell[0] = (color << 9) | BLESSED_DEFAULT_COLOR;
      cell[1] = text[index] as string;
    }
    line.dirty = true;
  };
  const [runs, lines] = [runsOf(size), logLines(size)];
  const full = (frame: number): void => {
    for (const { y, x, text, color } of runs[frame % PICTURES] ?? []) put(y, x, text, color);
    screen.draw(0, size.rows - 1);
  };
  contender.steps = {
    strings: full,
    cells: full,
    objects: full,
    sparse(frame) {
      forSparseCells(frame, size, put);
      screen.draw(0, size.rows - 1);
    },
    scroll(frame) {
      screen.deleteLine(1, 0, 0, size.rows - 1);
      put(size.rows - 1, 0, lines[frame % LOG_LINES] as string);
      screen.draw(0, size.rows - 1);
    },
  };
  return contender;
}

export function terminalKit(size: Size): Contender {
  const contender: Contender = { steps: {}, sent: 0, captured: [] };
  const library = require("terminal-kit");
  const { input, output } = streamsFor(contender, size);
  const terminal = library.createTerminal({
    stdin: input,
    stdout: output,
    stderr: output,
    generic: "xterm-256color",
    appId: "xterm-256color",
    isTTY: true,
  });
  const buffer = new library.ScreenBuffer({ dst: terminal, width: size.cols, height: size.rows });
  const plain = library.ScreenBuffer.object2attr({ defaultColor: true, bgDefaultColor: true });
  const colors = [0, 1, 2, 3, 4, 5, 6, 7].map((color) =>
    library.ScreenBuffer.object2attr({ color, bgDefaultColor: true }),
  );
  const put = (y: number, x: number, text: string, attr: number = plain): void => buffer.put({ y, x, attr }, text);
  const [runs, lines] = [runsOf(size), logLines(size)];
  const full = (frame: number): void => {
    for (const { y, x, text, color } of runs[frame % PICTURES] ?? []) put(y, x, text, colors[color]);
    buffer.draw({ delta: true });
  };
  contender.steps = {
    strings: full,
    cells: full,
    objects: full,
    sparse(frame) {
      forSparseCells(frame, size, put);
      buffer.draw({ delta: true });
    },
    scroll(frame) {
      buffer.vScroll(-1, true);
      put(size.rows - 1, 0, lines[frame % LOG_LINES] as string);
      buffer.draw({ delta: true });
    },
  };
  return contender;
}

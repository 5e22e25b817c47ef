import { CellBuffer, COLOR_PAIR, cells, createScreen, type Size } from "ncurses-wasm";
import { type Contender, forSparseCells, grid, LOG_LINES, logLines, PICTURES, runsOf } from "./workload.js";

export async function ours(size: Size): Promise<Contender> {
  const contender: Contender = { steps: {}, sent: 0, captured: [] };
  const never = (): { dispose(): void } => ({ dispose() {} });
  const write = (data: Uint8Array, done: () => void): void => {
    contender.sent += data.length;
    contender.captured?.push(data);
    done();
  };
  const screen = await createScreen({ terminal: { ...size, write, onData: never, onResize: never } });
  const win = screen.stdscr;
  screen.start_color();
  screen.use_default_colors();
  for (let color = 1; color <= 7; color++) screen.init_pair(color, color, -1);
  win.scrollok(true);
  win.idlok(true);

  const runs = runsOf(size).map((picture) =>
    picture.map(({ y, x, text, color }) => ({ y, x, text, color, style: COLOR_PAIR(color) })),
  );
  const objects = runs.map((picture) => {
    const perRow = picture.length / size.rows;
    return grid(size.rows, (y) =>
      picture.slice(y * perRow, (y + 1) * perRow).flatMap((run) => cells(run.text, { pair: run.color })),
    );
  });
  const buffers = objects.map((picture) => picture.map((row) => CellBuffer.from(row)));
  const lines = logLines(size);
  const reused = new CellBuffer();
  const put = (y: number, x: number, letter: string): void => win.addstr(y, x, letter);
  const drawRows = (pictures: typeof objects | typeof buffers) => (frame: number) => {
    const rows = pictures[frame % PICTURES] ?? [];
    for (let y = 0; y < rows.length; y++) win.add_wchstr(y, 0, rows[y] ?? []);
    win.refresh();
  };
  contender.steps = {
    strings(frame) {
      for (const { y, x, text, style } of runs[frame % PICTURES] ?? []) win.addstr(y, x, text, style);
      win.refresh();
    },
    cells: drawRows(buffers),
    objects: drawRows(objects),
    sparse(frame) {
      forSparseCells(frame, size, put);
      win.refresh();
    },
    scroll(frame) {
      win.scroll();
      win.addstr(size.rows - 1, 0, lines[frame % LOG_LINES] as string);
      win.refresh();
    },
    readText() {
      for (let y = 0; y < size.rows; y++) win.inwstr(y, 0);
    },
    readCells() {
      for (let y = 0; y < size.rows; y++) win.in_wchstr(y, 0, reused);
    },
  };
  return contender;
}

import { CellBuffer, wrapper } from "ncurses-wasm";

await wrapper({ terminal, term: "xtermjs-direct" }, async (screen) => {
  const SHADES = 96;
  for (let shade = 0; shade < SHADES; shade++) {
    const part = (phase: number): number => Math.round(128 + 127 * Math.sin((shade / SHADES + phase) * 2 * Math.PI));
    screen.init_pair(shade + 1, 0, (part(0) << 16) | (part(0.3) << 8) | part(0.6));
  }
  screen.curs_set(0);

  for (let time = 0; ; time += 0.05) {
    const row = new CellBuffer(screen.cols);
    for (let y = 0; y < screen.rows; y++) {
      for (let x = 0; x < screen.cols; x++) {
        const wave = Math.sin(x / 9 + time) + Math.sin(y / 4 - time) + Math.sin(Math.hypot(x / 2, y) / 3);
        row.set(x, " ", 0, 1 + (Math.floor((wave + 3) * 16) % SHADES));
      }
      screen.stdscr.add_wchstr(y, 0, row);
    }
    screen.stdscr.refresh();
    await screen.napms(33);
  }
});

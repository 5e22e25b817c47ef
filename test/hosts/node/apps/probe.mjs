// probe.c, line for line.
import * as nc from "ncurses-wasm";
import { stdioTerminal } from "ncurses-wasm/node";

const screen = await nc.createScreen({ terminal: stdioTerminal() });
const { c, stdscr } = screen;
c.cbreak();
c.noecho();
c.keypad(stdscr, true);
c.set_escdelay(1000);
c.start_color();
c.init_pair(1, nc.COLOR_WHITE, nc.COLOR_BLUE);
c.init_pair(2, nc.COLOR_YELLOW, nc.COLOR_RED);
c.bkgd(nc.COLOR_PAIR(1));
c.box(stdscr, 0, 0);
c.mvaddstr(1, 2, `${c.termname()} has ${c.COLORS()} colours`);
c.mvaddstr(2, 2, "============================== 日本語 é");
const attributes = [nc.A_BOLD, nc.A_DIM, nc.A_UNDERLINE, nc.A_REVERSE, nc.A_ITALIC, nc.A_STANDOUT];
for (const [index, attribute] of attributes.entries()) {
  c.attrset(attribute);
  c.mvaddstr(3, 2 + index * 6, "style");
}
c.refresh();

const log = c.newwin(6, c.COLS() - 4, 5, 2);
c.wbkgd(log, nc.COLOR_PAIR(2));
c.scrollok(log, true);
c.idlok(log, true);
c.keypad(log, true);
c.waddstr(log, "ready");
for (let key = await c.wgetch(log); key !== "q".charCodeAt(0); key = await c.wgetch(log)) {
  c.waddstr(log, key === "\n".charCodeAt(0) ? "\n" : ` ${c.keyname(key)}`);
}
screen.dispose();

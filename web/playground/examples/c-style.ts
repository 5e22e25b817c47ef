import { ACS_DIAMOND, KEY_DOWN, KEY_LEFT, KEY_RIGHT, KEY_UP, wrapper } from "ncurses-wasm";

// screen.c has the C functions under their own names.
await wrapper({ terminal }, async (screen) => {
  const { getch, getyx, move, mvaddch, mvaddstr } = screen.c;

  mvaddstr(0, 0, "Draw with the arrow keys; q quits.");
  move(5, 10);
  for (let ch = await getch(); ch !== "q".charCodeAt(0); ch = await getch()) {
    let [y, x] = getyx(screen.stdscr);
    mvaddch(y, x, ACS_DIAMOND);
    move(y, x);
    if (ch === KEY_UP) y--;
    if (ch === KEY_DOWN) y++;
    if (ch === KEY_LEFT) x--;
    if (ch === KEY_RIGHT) x++;
    move(y, x);
  }
});

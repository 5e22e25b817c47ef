import { A_BOLD, COLOR_CYAN, COLOR_PAIR, wrapper } from "ncurses-wasm";

await wrapper({ terminal }, async (screen) => {
  screen.init_pair(1, COLOR_CYAN, 0);
  const win = screen.newwin(7, 36, 1, 2);
  win.box();
  win.addstr(1, 2, "héllo 日本 😀", A_BOLD | COLOR_PAIR(1));
  // Read that row back, style and all, and write it again.
  win.add_wchstr(2, 0, win.in_wchstr(1, 0));
  win.addstr(4, 2, "Press any key");

  for await (const event of win.events()) {
    if (event.type !== "key") continue;
    win.addstr(5, 2, `You pressed ${event.key}`.padEnd(30));
  }
});

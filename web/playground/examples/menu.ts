import { wrapper } from "ncurses-wasm";

await wrapper({ terminal }, async (screen) => {
  const win = screen.newwin(9, 40, 1, 2);
  const menu = screen.new_menu([
    ["Sencha", "steamed"],
    ["Oolong", "half oxidised"],
    ["Assam", "malty"],
  ]);
  win.box();
  menu.set_win(win, win.derwin(4, 36, 2, 2));
  menu.set_mark("> ");
  menu.post();

  for await (const event of win.events({ mouse: true })) {
    if (menu.handle(event)) continue;
    if (event.type === "key" && event.key === "Enter") {
      win.addstr(6, 2, `One ${menu.current?.name}, then.`.padEnd(30));
    }
  }
});

import { run } from "ncurses-wasm/node";

await run(async (screen) => {
  const { stdscr } = screen;
  screen.setTitle("3 unread");
  screen.copyText("copied ".repeat(200));
  stdscr.addstr("struck", { strikethrough: true });
  stdscr.addstr(" short", { link: "https://example.org/" });
  stdscr.addstr(" long", { link: `https://example.org/${"x".repeat(2000)}` });
  stdscr.addstr(" end");
  await stdscr.getch();
});

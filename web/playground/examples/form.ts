import { A_UNDERLINE, TYPE_INTEGER, wrapper } from "ncurses-wasm";

await wrapper({ terminal }, async (screen) => {
  const win = screen.stdscr;
  const name = screen.new_field(1, 20, 1, 8);
  const age = screen.new_field(1, 4, 3, 8);
  age.set_type(TYPE_INTEGER, 0, 1, 130);
  for (const field of [name, age]) field.set_attrs({ back: A_UNDERLINE });

  const form = screen.new_form([name, age]);
  form.post();
  win.addstr(1, 2, "Name");
  win.addstr(3, 2, "Age");
  form.pos_cursor();

  for await (const event of win.events({ mouse: true })) {
    if (event.type === "key" && event.key === "Enter") {
      const result = form.validate() ? `${name.value} is ${age.value}.` : "Age is 1 to 130.";
      win.addstr(5, 2, result.padEnd(40));
      form.pos_cursor();
    } else {
      form.handle(event);
    }
  }
});

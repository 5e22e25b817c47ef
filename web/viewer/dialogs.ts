import {
  A_BOLD,
  A_UNDERLINE,
  type Field,
  type InputEvent,
  O_AUTOSKIP,
  O_STATIC,
  type Screen,
  type Window,
} from "ncurses-wasm";

/** A panel above the text, which takes the events until its window is disposed. */
export interface Dialog {
  window: Window;
  showsCursor: boolean;
  handle(event: InputEvent): void;
}

export const DIALOG_SIZE = { rows: 10, cols: 30 };

function openPanel(screen: Screen, title: string, rows: number, y: number, x: number): Window {
  const window = screen.newwin(rows, DIALOG_SIZE.cols, y, x);
  window.box();
  window.addstr(0, 2, ` ${title} `, A_BOLD);
  screen.new_panel(window);
  return window;
}

const isKey = (event: InputEvent, key: string): boolean => event.type === "key" && event.key === key;

function dismisses(event: InputEvent, window: Window): boolean {
  return (
    isKey(event, "Escape") || (event.type === "mouse" && event.action === "press" && !window.enclose(event.y, event.x))
  );
}

export function openMenu(screen: Screen, choices: { name: string; key: string; run(): void }[]): Dialog {
  const window = openPanel(screen, "Menu", choices.length + 2, 1, 0);
  const list = window.derwin(choices.length, DIALOG_SIZE.cols - 2, 1, 1);
  const menu = screen.new_menu(choices.map(({ name, key }) => [name.padEnd(21), key.padStart(4)]));
  menu.set_win(window, list);
  menu.set_mark(" ");
  menu.post();
  const handle = (event: InputEvent): void => {
    menu.handle(event);
    const isClick = event.type === "mouse" && event.action === "press" && list.enclose(event.y, event.x);
    const choice = isClick || isKey(event, "Enter") ? choices[menu.current?.index ?? 0] : undefined;
    if (choice || dismisses(event, window)) window.dispose();
    choice?.run();
  };
  return { window, showsCursor: false, handle };
}

export function openPrompt(
  screen: Screen,
  title: string,
  answer: (text: string) => void,
  restrict?: (field: Field) => void,
): Dialog {
  const window = openPanel(screen, title, 3, (screen.rows >> 1) - 2, (screen.cols - DIALOG_SIZE.cols) >> 1);
  const field = screen.new_field(1, DIALOG_SIZE.cols - 4, 0, 0);
  field.opts_off(O_STATIC | O_AUTOSKIP);
  field.set_attrs({ back: A_UNDERLINE });
  restrict?.(field);
  const form = screen.new_form([field]);
  form.set_win(window, window.derwin(1, DIALOG_SIZE.cols - 4, 1, 2));
  form.post();
  const handle = (event: InputEvent): void => {
    const text = isKey(event, "Enter") && form.validate() ? field.value : undefined;
    if (text !== undefined || dismisses(event, window)) window.dispose();
    else form.handle(event);
    if (text) answer(text);
  };
  return { window, showsCursor: true, handle };
}

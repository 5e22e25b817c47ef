// What xterm.js' DOM renderer sets on its elements themselves. A Content Security Policy refuses the `style` attribute
// but not the `style` property, and a page's `!important` wins over either, unless that is important too.
import type { Terminal } from "@xterm/xterm";
import { changeRowFactory, insidesOf } from "../app/xterm-insides.js";

function insistOn({ style }: HTMLElement, name: string): void {
  const value = style.getPropertyValue(name);
  if (value && !style.getPropertyPriority(name)) style.setProperty(name, value, "important");
}

/** Keeps a span from the rule of styles.ts that makes it plain text. */
export const makeBox = (span: HTMLElement): void => span.setAttribute("data-box", "");

function addColor(span: HTMLElement, declaration: string): void {
  const [name, value] = declaration.split(":") as [string, string];
  span.style.setProperty(name, value);
  // A background fills its cell only as a box.
  if (name !== "color") makeBox(span);
}

/** Call it while the terminal opens, before it has a renderer. */
export function guardInlineStyles(terminal: Terminal): void {
  const insides = insidesOf(terminal);
  const { screenElement } = insides;
  changeRowFactory(terminal, (factory) => {
    const { createRow } = factory;
    const colored = new Set<HTMLElement>();
    factory._addStyle = (span, declaration): void => {
      colored.add(span);
      addColor(span, declaration);
    };
    factory.createRow = (...row): HTMLElement[] => {
      const spans = createRow.apply(factory, row);
      // To ask for the attribute of a span that has colours would make the browser write them out.
      for (const span of spans) if (colored.has(span) || span.hasAttribute("style")) insistOn(span, "letter-spacing");
      colored.clear();
      return spans;
    };
  });
  terminal.onRender(() => {
    const rows = screenElement.querySelector<HTMLElement>(":scope > .xterm-rows");
    if (!rows) return;
    insistOn(rows, "letter-spacing");
    for (const row of rows.children) insistOn(row as HTMLElement, "line-height");
  });

  // The rows, and the text with which the renderer measures them, inherit this.
  const setFont = (): void => {
    screenElement.style.setProperty("font-family", terminal.options.fontFamily as string, "important");
    screenElement.style.setProperty("font-size", `${terminal.options.fontSize}px`, "important");
  };
  setFont();
  insides.optionsService.onOptionChange(setFont);
}

// The attributes of <ncurses-terminal>.
import { fail, refuse } from "../../base/errors.js";
import type { MountOptions } from "./options.js";

export const ATTRIBUTES = [
  "src",
  "args",
  "rows",
  "cols",
  "min-rows",
  "min-cols",
  "font-family",
  "font-size",
  "label",
  "persist",
  "controls",
  "scrolling",
  "theme",
];

/** Splits at white space. Quotes of either kind hold a word together, and nothing else is special. */
function words(text: string): string[] {
  const quoted = /"([^"]*)"|'([^']*)'/g;
  if (/["']/.test(text.replace(quoted, ""))) fail("argument", "args has a quote that is not closed");
  return Array.from(text.match(/("[^"]*"|'[^']*'|[^\s"'])+/g) ?? [], (word) => word.replace(quoted, "$1$2"));
}

function withoutUndefined<Values extends object>(values: Values): Values {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as Values;
}

/** `base`, overridden by what the element's attributes say. */
export function optionsFrom(element: HTMLElement, base: MountOptions = {}): MountOptions {
  const text = (name: string): string | undefined => element.getAttribute(name) ?? undefined;
  const number = (name: string): number | undefined => {
    const value = text(name);
    if (value === undefined) return undefined;
    return /^\s*\d+(\.\d+)?\s*$/.test(value) ? Number(value) : refuse(name, "a number", value);
  };
  const args = text("args");
  const font = withoutUndefined({ fontFamily: text("font-family"), fontSize: number("font-size") });
  const given = withoutUndefined({
    args: args === undefined ? undefined : words(args),
    rows: number("rows"),
    cols: number("cols"),
    minRows: number("min-rows"),
    minCols: number("min-cols"),
    label: text("label"),
    persist: text("persist"),
    controls: element.hasAttribute("controls") ? text("controls") !== "false" : undefined,
    scrolling: text("scrolling") as MountOptions["scrolling"],
    theme: text("theme") as MountOptions["theme"],
  });
  return { ...base, ...given, xterm: { ...base.xterm, ...font } };
}

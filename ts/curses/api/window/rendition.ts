// The attributes and colour pair of what a window writes next, and of what it holds.

import { type NamedColors, namesColors } from "../../../base/named-style.js";
import { colorPair, type Rendition } from "../../../text/cell.js";
import { int, pair } from "../../bindings/arguments.js";
import type { Session } from "../../bindings/session.js";
import { attrsOf, pairIn, pairOf, type Style } from "../style/style.js";

export function current({ heap, wasm }: Session, window: number): Required<Rendition> {
  wasm.wattr_get(window, heap.out, heap.outAt(2), heap.outAt(1));
  return { attrs: attrsOf(heap.int(heap.out)) >>> 0, pair: heap.int(heap.outAt(1)) };
}

function store(session: Session, window: number, attrs: number, color: number): void {
  session.wasm.wattr_set(window, attrs, 0, pair(session.heap, color, "pair"));
}

export function turnOn(session: Session, window: number, style: Style): void {
  const { attrs, pair } = current(session, window);
  // Layered again, so that `false` takes off no decoration, as it takes off no attribute.
  store(
    session,
    window,
    attrs | attrsOf(style),
    session.pairs.layeredOnDecorations(pairIn(session.pairs, window, style, pair), pair),
  );
}

/** `pair` with the background's colour in place of each that `style` names. */
function withoutColors(session: Session, window: number, pair: number, { fg, bg }: NamedColors): number {
  const { wasm } = session;
  const background = wasm.nw_background_pair(window);
  const front = wasm.nw_pair_color(fg === undefined ? pair : background, 0);
  const back = wasm.nw_pair_color(bg === undefined ? pair : background, 1);
  const isBackground = front === wasm.nw_pair_color(background, 0) && back === wasm.nw_pair_color(background, 1);
  return isBackground ? 0 : session.pairs.of(0, 0, front, back);
}

/** `pair` without the decorations that `style` has, by name or in its own pair. */
function withoutDecorations({ pairs }: Session, pair: number, style: Style): number {
  const named = pairs.decorated(pairOf(style), typeof style === "object" ? style : {});
  const { strikethrough, link } = pairs.decorationsOf(named);
  return pairs.decorated(pair, { strikethrough: strikethrough && false, link: link ? false : undefined });
}

/** There is one link at a time, so `true` will do for it. */
export function turnOff(session: Session, window: number, given: Style | { link: true }): void {
  const style = (typeof given === "object" && given?.link === true ? { ...given, link: "any" } : given) as Style;
  const { pairs, wasm } = session;
  const { attrs, pair } = current(session, window);
  let colors = pairs.undecorated(pairOf(style)) ? 0 : pairs.undecorated(pair);
  if (colors && namesColors(style)) colors = withoutColors(session, window, colors, style);
  store(session, window, attrs & ~attrsOf(style), withoutDecorations(session, wasm.nw_recolored(pair, colors), style));
}

export function set(session: Session, window: number, style: Style): void {
  store(session, window, attrsOf(style), pairIn(session.pairs, window, style));
}

export function setPair(session: Session, window: number, color: number): void {
  const { attrs, pair } = current(session, window);
  store(session, window, attrs, session.pairs.layeredOnDecorations(colorPair(color, "pair"), pair));
}

export function change({ heap, pairs, wasm }: Session, window: number, ...args: [Style] | [number, Style]): void {
  const [n, style] = args.length === 2 ? args : [-1, args[0]];
  wasm.wchgat(window, int(n, "n"), attrsOf(style), 0, pair(heap, pairIn(pairs, window, style), "pair"));
}

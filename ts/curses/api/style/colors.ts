// Colour pairs and the palette, as curses has them.

import { fail } from "../../../base/errors.js";
import { ERR } from "../../../base/generated/constants.js";
import { FIRST_NAMED_PAIR, RGB_COLOR } from "../../../base/generated/enums.js";
import { int } from "../../bindings/arguments.js";
import { startNamedPairs } from "../../bindings/named-pairs.js";
import type { Session } from "../../bindings/session.js";

function refuseColors({ wasm }: Session, what: string): never {
  const have = `there are ${wasm.nw_colors()} colours and ${wasm.nw_color_pairs()} pairs, and -1 needs use_default_colors`;
  const none = wasm.has_colors() ? "start_color has not been called" : "the terminal has no colours";
  return fail("failed", `${what}: ${wasm.nw_colors() ? have : none}`);
}

/** The terminal's own default colours, where it has any, and 24 bits for named styles, where it shows them. */
export function useBest(session: Session): void {
  session.wasm.use_default_colors();
  startNamedPairs(session);
}

export function initPair(session: Session, pair: number, fg: number, bg: number): void {
  const status = session.wasm.init_extended_pair(int(pair, "pair"), int(fg, "fg"), int(bg, "bg"));
  if (status === ERR) refuseColors(session, `pair ${pair} cannot be ${fg} on ${bg}`);
}

export function allocPair(session: Session, fg: number, bg: number): number {
  const pair = session.wasm.alloc_pair(int(fg, "fg"), int(bg, "bg"));
  return pair === ERR ? refuseColors(session, `no pair can be ${fg} on ${bg}`) : pair;
}

export function pairContent(session: Session, pair: number): [fg: number, bg: number] {
  const { heap, wasm } = session;
  if (int(pair, "pair") >= FIRST_NAMED_PAIR)
    return [wasm.nw_pair_color(pair, 0) % RGB_COLOR, wasm.nw_pair_color(pair, 1) % RGB_COLOR];
  const status = wasm.extended_pair_content(pair, heap.out, heap.out + 4);
  return status === ERR
    ? refuseColors(session, `there is no pair ${pair}`)
    : [heap.int(heap.out), heap.int(heap.out + 4)];
}

export function initColor(session: Session, color: number, red: number, green: number, blue: number): void {
  const status = session.wasm.init_extended_color(
    int(color, "color"),
    int(red, "red"),
    int(green, "green"),
    int(blue, "blue"),
  );
  if (status === ERR) refuseColors(session, `colour ${color} cannot be ${red}, ${green}, ${blue}`);
}

export function colorContent(session: Session, color: number): [red: number, green: number, blue: number] {
  const { heap, wasm } = session;
  const status = wasm.extended_color_content(int(color, "color"), heap.out, heap.out + 4, heap.out + 8);
  if (status === ERR) refuseColors(session, `there is no colour ${color}`);
  return [heap.int(heap.out), heap.int(heap.out + 4), heap.int(heap.out + 8)];
}

import { refuse } from "../../base/errors.js";
import { ERR } from "../../base/generated/constants.js";
import { decoder, encoder } from "../memory/heap.js";
import { forDump, fromDump, LONG_CELL } from "./dump-cells.js";
import { ROWS_HEADING, withDefinitions, withOwnPairs } from "./dump-pairs.js";
import type { Handle } from "./handles.js";
import type { Session } from "./session.js";
import type { Err } from "./types.js";
import { fitsInWindow, reserveCells } from "./windows.js";

const MAGIC = 0x88;
const MAGIC_LENGTH = 4;
/** A change of rendition, or a character that is not plain ASCII. */
const ESCAPE = /\\(\{[A-Z|\d]*\}|\+(?=[^\n])|[s\\]|[0-3][0-7]{2}|u[\da-f]{4}|U000[\da-f]{5}|U0010[\da-f]{4})/;
const ANY_ESCAPE = new RegExp(`${ESCAPE.source}|${LONG_CELL}`, "g");

/** No other pair has ten digits. */
const NAMED_PAIR = /\\\{[A-Z|]*C\d{10}\}/;

/** Under jsdom, what the encoder gives is not a `Uint8Array` of the caller's own. */
function withMagic(text: string): Uint8Array {
  return new Uint8Array(encoder.encode(" ".repeat(MAGIC_LENGTH) + text)).fill(MAGIC, 0, MAGIC_LENGTH);
}

export function save({ heap, wasm }: Session, window: number): Uint8Array | Err {
  const pointer = window && wasm.nw_putwin(window, heap.out);
  if (!pointer) return ERR;
  const dump = decoder.decode(heap.bytes.subarray(pointer + MAGIC_LENGTH, pointer + heap.int(heap.out)));
  wasm.free(pointer);
  return withMagic(withDefinitions(heap, heap.codes.standIns.count ? forDump(dump, heap.codes) : dump));
}

/** ncurses' parser runs past the end of a damaged dump, or loops on it, so it sees only well-formed ones. */
function isWellFormed(dump: Uint8Array, text: string): boolean {
  const isText = text.endsWith("\n") && !/[^\n!-~ ]|\\/.test(text.replace(ANY_ESCAPE, ""));
  return isText && dump.subarray(0, MAGIC_LENGTH).every((byte) => byte === MAGIC);
}

export function load(session: Session, dump: Uint8Array): Handle | null {
  if (!(dump instanceof Uint8Array)) refuse("dump", "a Uint8Array", dump);
  const text = decoder.decode(dump.subarray(MAGIC_LENGTH));
  if (!isWellFormed(dump, text)) return null;
  const header = text.slice(0, text.indexOf(ROWS_HEADING));
  const [rows = 0, cols = 0] = ["y", "x"].map((axis) => {
    const values = [...header.matchAll(new RegExp(`^_max${axis}=(.*)`, "gm"))];
    return values.length > 1 ? -1 : Number(values[0]?.[1] ?? 0) + 1;
  });
  if (!fitsInWindow(rows, cols)) return null;
  reserveCells(session, rows * cols);
  const { handles, heap, wasm } = session;
  if (NAMED_PAIR.test(text)) session.pairs.start();
  heap.tidy();
  wasm.nw_hold_pairs(1);
  try {
    const own = withOwnPairs(heap, text);
    if (own === undefined) return null;
    const native = withMagic(fromDump(own, heap.codes));
    return handles.object(wasm.nw_getwin(heap.data(native, 0), native.length), "window");
  } finally {
    wasm.nw_hold_pairs(0);
  }
}

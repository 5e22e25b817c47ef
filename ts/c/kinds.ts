// What each kind in the table does at run time. Their TypeScript types are in scripts/generate/kinds.ts.
import { CELL_BYTES } from "../text/cell.js";
import {
  attr,
  background,
  bits,
  bool,
  byte,
  chtype,
  chtypes,
  int,
  key,
  label,
  length,
  list,
  movable,
  pair,
  pos,
  sequence,
  short,
  wchar,
} from "./arguments.js";
import type { Kind } from "./handles.js";
import type { Session } from "./session.js";
import { chtypeOrErr, takeString } from "./strings.js";

/** `slot` is a scratch buffer that no other argument of the call uses. */
export type Converter = (value: unknown, name: string, slot: number) => unknown;

const OBJECTS: Kind[] = ["window", "panel", "item", "menu", "field", "form", "type"];

function forEachObject<T>(make: (kind: Kind) => T): Record<string, T> {
  return Object.fromEntries(OBJECTS.map((kind) => [kind, make(kind)]));
}

export function convertersFor(session: Session): Record<string, Converter> {
  const { heap, handles } = session;
  const inSession = Object.entries<(session: Session, ...rest: Parameters<Converter>) => number>({
    movable,
    pair,
    label,
    sequence,
    chtypes,
    background,
    length,
  });
  const strict: Record<string, Converter> = {
    "": (value) => value,
    ...{ int, pos, short, key, attr, bits, chtype, byte, wchar, bool },
    ...Object.fromEntries(inSession.map(([kind, convert]) => [kind, convert.bind(null, session)])),
    ...forEachObject(
      (kind): Converter =>
        (value, name) =>
          handles.pointer(value, kind, name),
    ),
    utf8: heap.utf8.bind(heap),
    wide: heap.wide.bind(heap),
    cells: heap.cells.bind(heap),
    cell: (value, _, slot) => heap.cell(value, slot),
    items: (value, name) => list(session, value, "item", name),
    fields: (value, name) => list(session, value, "field", name),
  };
  for (const [kind, convert] of Object.entries(strict)) {
    strict[`${kind}?`] = (value, name, slot) => (value === null ? 0 : convert(value, name, slot));
  }
  return strict;
}

/** An `int` needs no converting. */
export function resultsFor(session: Session): Record<string, (value: number) => unknown> {
  const { heap, handles } = session;
  return {
    ...forEachObject((kind) => (pointer: number) => handles.object(pointer, kind)),
    uint: (value) => value >>> 0,
    chtype: chtypeOrErr,
    bool: Boolean,
    utf8: (pointer) => heap.utf8OrNull(pointer),
    wide: (pointer) => heap.readWide(pointer),
    owned: (pointer) => takeString(session, pointer),
  };
}

export function outputsFor({ heap }: Session): Record<string, [size: number, read: (address: number) => unknown]> {
  const int = (address: number): number => heap.int(address);
  return {
    int: [4, int],
    uint: [4, (address) => int(address) >>> 0],
    short: [4, (address) => (int(address) << 16) >> 16],
    wchar: [4, (address) => String.fromCodePoint(int(address))],
    pair: [8, int],
    cell: [CELL_BYTES, (address) => heap.readCell(address)],
  };
}

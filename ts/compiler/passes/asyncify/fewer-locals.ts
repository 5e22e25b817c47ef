// Lets locals share a place. LLVM gives each value its own at -O0, and in any function that calls setjmp. An engine's
// optimiser then takes time and memory for every local at every call that may suspend, which can be minutes.
//
//   set a;  get a;  set b;  get b    →    set a;  get a;  set a;  get a
//
// It assumes that code runs backwards only by a loop. So a local needs its place from its first use to its last, through
// every loop at whose top it is live, and from the start if it may be read as the zero that it starts with.
import { concat } from "../../../base/bytes.js";
import { unsigned } from "../../wasm/binary.js";
import { type Code, decode, type Instruction } from "../../wasm/code.js";
import { declare, replaced } from "../../wasm/emit.js";
import { OP } from "../../wasm/opcodes.js";
import { findLiveness } from "./liveness.js";

/** With fewer there is nothing to gain. */
const MANY = 24;

/** The positions outside which a local holds nothing that will be read. */
interface Span {
  first: number;
  last: number;
}

const namesLocal = ({ op }: Instruction): boolean => op >= OP.localGet && op <= OP.localTee;

function findSpans(code: Code): Map<number, Span> {
  const spans = new Map<number, Span>();
  const cover = (local: number, from: number, to: number): void => {
    const { first, last } = spans.get(local) ?? { first: from, last: to };
    spans.set(local, { first: Math.min(first, from), last: Math.max(last, to) });
  };
  for (const [at, instruction] of code.instructions.entries())
    if (namesLocal(instruction)) cover(instruction.operand, at, at);
  const { atLoop, atAny: atStart } = findLiveness(code, new Set([0]));
  for (const local of atStart) cover(local, 0, 0);
  for (const [top, live] of atLoop) {
    for (const local of live) cover(local, top, (code.instructions[top] as Instruction).partner);
  }
  return spans;
}

/** `parameters` is their count. They keep their places. */
export function withFewerLocals(code: Code, parameters: number): Code {
  if (code.locals.length < MANY) return code;
  const spans = [...findSpans(code)].filter(([local]) => local >= parameters).sort(([, a], [, b]) => a.first - b.first);
  const places: { type: number; takenUntil: number }[] = [];
  const placeOf = new Map<number, number>();
  for (const [local, { first, last }] of spans) {
    const type = code.locals[local - parameters] as number;
    const free = places.findIndex((place) => place.type === type && place.takenUntil < first);
    const place = free < 0 ? places.length : free;
    places[place] = { type, takenUntil: last };
    placeOf.set(local, parameters + place);
  }
  const body = replaced(code, (each) =>
    namesLocal(each) ? [each.op, ...unsigned(placeOf.get(each.operand) ?? each.operand)] : undefined,
  );
  return decode(concat([declare(places.map(({ type }) => type)), body.subarray(code.instructions[0]?.from)]));
}

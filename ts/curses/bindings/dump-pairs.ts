// The pairs of a window dump whose numbers mean something only on their own screen: see docs/formats.md.
import { FIRST_DECORATED_PAIR, FIRST_TABLE_PAIR, LAST_NAMED_PAIR, RGB_COLOR } from "../../base/generated/enums.js";
import type { Heap } from "../memory/heap.js";

export const ROWS_HEADING = "\nrows:\n";
/** Where a pair of ten digits is used. An escaped backslash is matched too, so that it is not taken for a start. */
const USE = /\\\\|(\\\{[A-Z|]*C|^_color=)(\d{10})/gm;
const DEFINITION = /^_pair=(\d{10}),(?:(\d{1,10})|(-1|\d{1,8})\/(-1|\d{1,8})),([01]),(.*)$/;

const hasColorsInTable = (pair: number): boolean => pair >= FIRST_TABLE_PAIR && pair < FIRST_TABLE_PAIR + RGB_COLOR;
const isColor = (code: number): boolean => code <= 255 || (code >= RGB_COLOR && code < 2 * RGB_COLOR);

function definitionOf({ pairs, wasm }: Heap, pair: number): string {
  const base = pairs.undecorated(pair);
  const colors = hasColorsInTable(base) ? `${wasm.nw_pair_color(base, 0)}/${wasm.nw_pair_color(base, 1)}` : base;
  const { strikethrough = false, link = "" } = pairs.decorationsOf(pair);
  return `\n_pair=${pair},${colors},${Number(strikethrough)},${encodeURIComponent(link)}`;
}

/** Adds a line to the header for each such pair. ncurses passes over a line whose name it does not know. */
export function withDefinitions(heap: Heap, dump: string): string {
  const used = new Set(Array.from(dump.matchAll(USE), (match) => Number(match[2])));
  const own = [...used].filter((pair) => hasColorsInTable(pair) || pair >= FIRST_DECORATED_PAIR);
  return dump.replace(ROWS_HEADING, () => own.map((pair) => definitionOf(heap, pair)).join("") + ROWS_HEADING);
}

function decoded(link: string): string | undefined {
  try {
    return decodeURIComponent(link);
  } catch {
    return undefined;
  }
}

/** The number that a line defines, and this screen's pair for it. Gives nothing for a line that is damaged. */
function defined({ pairs }: Heap, line: string): [saved: string, made: number] | undefined {
  const [, saved, base, fg, bg, struck, encoded] = DEFINITION.exec(line) ?? [];
  const link = decoded(encoded ?? "");
  const hasColors = base ? Number(base) <= LAST_NAMED_PAIR : isColor(Number(fg)) && isColor(Number(bg));
  if (!saved || link === undefined || !hasColors) return undefined;
  const colors = base ? pairs.undecorated(Number(base)) : pairs.of(0, 0, Number(fg), Number(bg));
  return [saved, pairs.decorated(colors, { strikethrough: struck === "1", link })];
}

/** The dump with this screen's pairs in place of those that it defines, or nothing if it is damaged. */
export function withOwnPairs(heap: Heap, dump: string): string | undefined {
  const lines = dump.slice(0, dump.indexOf(ROWS_HEADING)).match(/^_pair=.*/gm) ?? [];
  if (!lines.length) return dump;
  const entries = lines.map((line) => defined(heap, line));
  if (entries.includes(undefined)) return undefined;
  const made = new Map(entries as [string, number][]);
  return dump.replace(USE, (use, before, saved) => (made.has(saved) ? before + made.get(saved) : use));
}

import type { Color, Cursor, TerminalCell } from "./cell-types.js";

const FLAGS = ["bold", "dim", "italic", "underline", "blink", "inverse", "invisible", "strikethrough"] as const;
/** xterm.js's default theme. */
const NAMED_COLORS =
  "2e3436 cc0000 4e9a06 c4a000 3465a4 75507b 06989a d3d7cf 555753 ef2929 8ae234 fce94f 729fcf ad7fa8 34e2e2 eeeeec".split(
    " ",
  );
const CELL = { width: 9, height: 18, baseline: 14, fontSize: 15 };

interface Run {
  first: TerminalCell;
  style: string;
  x: number;
  columns: number;
  text: string;
}

function styleOf(cell: TerminalCell): string {
  const colors = (["fg", "bg"] as const)
    .filter((layer) => cell[layer] !== -1)
    .map((layer) => `${layer}=${cell[layer]}`);
  return [...FLAGS.filter((flag) => cell[flag]), ...colors].join(" ");
}

/** Neighbours of equal style, joined. `alone` picks the cells that must not be joined to any. */
function runsOf(row: TerminalCell[], alone: (cell: TerminalCell) => boolean = () => false): Run[] {
  const runs: Run[] = [];
  row.forEach((cell, x) => {
    if (cell.width === 0) return;
    const last = runs.at(-1);
    const style = styleOf(cell);
    if (last?.style === style && !alone(cell) && !alone(last.first)) {
      last.text += cell.text;
      last.columns += cell.width;
    } else {
      runs.push({ first: cell, style, x, columns: cell.width, text: cell.text });
    }
  });
  return runs;
}

/** Rows with each styled run as `{bold fg=1|text}`. A brace or backslash in the text gets a backslash. */
export function toStyledText(rows: TerminalCell[][]): string {
  const spell = ({ style, text }: Run): string => {
    const escaped = text.replace(/[{}\\]/g, "\\$&");
    return style ? `{${style}|${escaped}}` : escaped;
  };
  return rows.map((row) => runsOf(row).map(spell).join("").trimEnd()).join("\n");
}

function css(color: Color, fallback: string): string {
  if (typeof color === "string") return color;
  if (color < 16) return color < 0 ? fallback : `#${NAMED_COLORS[color]}`;
  const cube = [36, 6, 1].map((step) => Math.floor((color - 16) / step) % 6).map((level) => level && 55 + 40 * level);
  const parts = color < 232 ? cube : Array(3).fill(8 + 10 * (color - 232));
  return `#${parts.map((part) => part.toString(16).padStart(2, "0")).join("")}`;
}

function escapeXml(text: string): string {
  return text.replace(/[<>&]/g, (character) => `&#${character.charCodeAt(0)};`).replace(/[\ufffe\uffff]/g, "\ufffd");
}

function box(y: number, x: number, columns: number, paint: string): string {
  return `<rect x="${x * CELL.width}" y="${y * CELL.height}" width="${columns * CELL.width}" height="${CELL.height}" ${paint}/>`;
}

function drawRun({ first, x, columns, text }: Run, y: number): { back: string; front: string } {
  const colors = [css(first.fg, "#ffffff"), css(first.bg, "#000000")];
  const [fg, bg] = first.inverse ? colors.reverse() : colors;
  const lines = [first.underline && "underline", first.strikethrough && "line-through"].filter(Boolean).join(" ");
  const attributes = [
    // On each, as Chromium does not inherit it.
    'xml:space="preserve"',
    `x="${x * CELL.width}" y="${y * CELL.height + CELL.baseline}" textLength="${columns * CELL.width}" fill="${fg}"`,
    first.bold && 'font-weight="bold"',
    first.italic && 'font-style="italic"',
    first.dim && 'opacity="0.5"',
    lines && `text-decoration="${lines}"`,
  ];
  const shows = !first.invisible && (text.trim() || lines);
  return {
    back: bg === "#000000" ? "" : box(y, x, columns, `fill="${bg}"`),
    front: shows ? `<text ${attributes.filter(Boolean).join(" ")}>${escapeXml(text)}</text>` : "",
  };
}

export function toSvg(rows: TerminalCell[][], cursor: Cursor): string {
  const size = { width: (rows[0]?.length ?? 0) * CELL.width, height: rows.length * CELL.height };
  // Other characters may come from a font of another width, so each is placed by itself.
  const drawn = rows.flatMap((row, y) =>
    runsOf(row, (cell) => !/^[ -~─-╿]$/.test(cell.text)).map((run) => drawRun(run, y)),
  );
  const font = `font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="${CELL.fontSize}"`;
  return `${[
    `<svg xmlns="http://www.w3.org/2000/svg" width="${size.width}" height="${size.height}" viewBox="0 0 ${size.width} ${size.height}" ${font} shape-rendering="crispEdges">`,
    '<rect width="100%" height="100%" fill="#000000"/>',
    ...drawn.map(({ back }) => back),
    ...drawn.map(({ front }) => front),
    cursor.visible ? box(cursor.y, cursor.x, 1, 'fill="none" stroke="#ffffff"') : "",
    "</svg>",
  ]
    .filter(Boolean)
    .join("\n")}\n`;
}

// A picture as SVG. Tests compare it as text, so its layout is a stored format: see docs/formats.md.
import { BACKGROUND, colorsOf, decorationOf, escaped, FONTS, FOREGROUND } from "./markup.js";
import { mapRows, type Picture, type Run, runsOf, type TerminalCell } from "./picture.js";

const CELL = { width: 9, height: 18, baseline: 14, fontSize: 15 };

function box(y: number, x: number, columns: number, paint: string): string {
  return `<rect x="${x * CELL.width}" y="${y * CELL.height}" width="${columns * CELL.width}" height="${CELL.height}" ${paint}/>`;
}

function drawRun({ first, x, columns, text }: Run, y: number): { back: string; front: string } {
  const [fg, bg] = colorsOf(first);
  const lines = decorationOf(first);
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
    back: bg === BACKGROUND ? "" : box(y, x, columns, `fill="${bg}"`),
    front: shows ? `<text ${attributes.filter(Boolean).join(" ")}>${escaped(text)}</text>` : "",
  };
}

/** Other characters may come from a font of another width, so each is placed by itself. */
const isSteady = ({ text }: TerminalCell): boolean => /^[ -~─-╿]$/.test(text);

export function toSvg(picture: Picture, cursor?: { y: number; x: number }): string {
  const size = { width: picture.cols * CELL.width, height: picture.rows * CELL.height };
  const drawn = mapRows(picture, (cells, y) =>
    runsOf(cells, (first, cell) => isSteady(first) && isSteady(cell)).map((run) => drawRun(run, y)),
  ).flat();
  const font = `font-family="${FONTS}" font-size="${CELL.fontSize}"`;
  return `${[
    `<svg xmlns="http://www.w3.org/2000/svg" width="${size.width}" height="${size.height}" viewBox="0 0 ${size.width} ${size.height}" ${font} shape-rendering="crispEdges">`,
    `<rect width="100%" height="100%" fill="${BACKGROUND}"/>`,
    ...drawn.map(({ back }) => back),
    ...drawn.map(({ front }) => front),
    cursor ? box(cursor.y, cursor.x, 1, `fill="none" stroke="${FOREGROUND}"`) : "",
    "</svg>",
  ]
    .filter(Boolean)
    .join("\n")}\n`;
}

// A picture as a fragment of HTML. Each run is a box as wide as its columns, so no font can move what follows it.
import { encodedLink, mayOpen } from "../links.js";
import { BACKGROUND, colorsOf, decorationOf, escaped, FONTS, FOREGROUND } from "./markup.js";
import { mapRows, type Picture, type Run, runsOf, type TerminalCell, withoutBareEnd } from "./picture.js";

/** Whole pixels, as a browser rounds each box, and fractions would add up along a row. */
const CELL = { width: 9, height: 17, fontSize: 15 };
const WHOLE = [
  // This keeps out the style sheets of the page that it is put in.
  "all:initial;display:block;white-space:pre;unicode-bidi:bidi-override;direction:ltr",
  `font:${CELL.fontSize}px/${CELL.height}px ${FONTS};font-variant-ligatures:none`,
  `letter-spacing:calc(${CELL.width}px - 1ch);color:${FOREGROUND};background:${BACKGROUND}`,
].join(";");
const BOX = "all:unset;display:inline-block;vertical-align:top";

const isAscii = (text: string): boolean => /^[ -~]+$/.test(text);

/** Another character may come from a font of another width. A line has its box to itself, so only its end can move. */
function mayJoin(first: TerminalCell, cell: TerminalCell): boolean {
  const isOneLine = first.text === cell.text && /^[─-▟]$/.test(cell.text);
  return first.link === cell.link && (isOneLine || isAscii(first.text + cell.text));
}

function drawRun({ first, columns, text }: Run): string {
  const [fg, bg] = colorsOf(first);
  const href =
    first.link !== undefined && mayOpen(first.link) && escaped(encodedLink(first.link)).replaceAll('"', "%22");
  const lines = first.invisible ? "" : decorationOf(first);
  const style = [
    `${BOX};width:${columns * CELL.width}px`,
    text === first.text && !isAscii(text) && "text-align:center;letter-spacing:0",
    // Half way to the background, which `opacity` would fade too.
    first.dim ? `color:${fg}80` : fg !== FOREGROUND && `color:${fg}`,
    bg !== BACKGROUND && `background:${bg}`,
    first.bold && "font-weight:bold",
    first.italic && "font-style:italic",
    lines ? `text-decoration:${lines}` : href && "text-decoration:underline dashed",
    href && "cursor:pointer;outline:revert",
  ];
  const [tag, attributes] = href ? ["a", ` href="${href}" rel="noopener noreferrer"`] : ["span", ""];
  const content = first.invisible ? " ".repeat(columns) : escaped(text);
  return `<${tag}${attributes} style="${style.filter(Boolean).join(";")}">${content}</${tag}>`;
}

export function toHtml(picture: Picture): string {
  const rows = mapRows(picture, (cells) => runsOf(withoutBareEnd(cells), mayJoin).map(drawRun).join(""));
  const size = `width:${picture.cols * CELL.width}px;height:${picture.rows * CELL.height}px`;
  // A parser drops a line break that comes first, so this one keeps an empty first row.
  return `<pre style="${WHOLE};${size}">\n${rows.join("\n")}</pre>`;
}

import { FLAGS, mapRows, type Picture, type Run, runsOf, type TerminalCell } from "../../text/pictures/picture.js";

function styleOf(cell: TerminalCell): string {
  const colors = (["fg", "bg"] as const)
    .filter((layer) => cell[layer] !== -1)
    .map((layer) => `${layer}=${cell[layer]}`);
  return [...FLAGS.filter((flag) => cell[flag]), ...colors].join(" ");
}

/** Rows with each styled run as `{bold fg=1|text}`. A brace or backslash in the text gets a backslash. */
export function toStyledText(picture: Picture): string {
  const spell = ({ first, text }: Run): string => {
    const [style, escaped] = [styleOf(first), text.replace(/[{}\\]/g, "\\$&")];
    return style ? `{${style}|${escaped}}` : escaped;
  };
  return mapRows(picture, (cells) => runsOf(cells).map(spell).join("").trimEnd()).join("\n");
}

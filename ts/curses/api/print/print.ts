// `Window.print`: drawing the part of a box of text that is inside the window.
import type { Session } from "../../bindings/session.js";
import { current } from "../window/rendition.js";
import { Layout, type PrintOptions, whole } from "./layout.js";
import { Painter, penIndexAt } from "./painter.js";
import type { Spans } from "./spans.js";

export function print(
  session: Session,
  window: number,
  y: number,
  x: number,
  text: string | Spans,
  options: PrintOptions,
): number {
  const { heap, wasm } = session;
  const [top, left] = [whole(y, "y"), whole(x, "x")];
  const own = current(session, window);
  const painter = new Painter(heap, window, own.pair);
  const layout = new Layout(heap, text, options, own.attrs, painter.cols - left);
  const { pen, width } = layout;
  const pads = options.width !== undefined;
  const windowRows = wasm.getmaxy(window);
  const bottom = options.height === undefined ? windowRows : top + layout.height;
  const shownBottom = Math.min(bottom, windowRows);
  if (!(width > 0 && left < painter.cols && left + width > 0 && Math.max(top, 0) < shownBottom)) return 0;

  for (let above = top; above < 0; above++) if (!layout.skip()) return 0;
  for (painter.y = Math.max(top, 0); painter.y < shownBottom; painter.y++) {
    const row = layout.next(painter.y === bottom - 1);
    if (!row) break;
    const { line, mark } = row;
    const start = left + row.indent;
    const end = start + row.columns;
    if (pads) painter.fill(left, start, " ", pen);
    painter.stretch(start, line, row);
    painter.fill(end, end + mark, "…", line.pens[penIndexAt(line, row.end - 1)]?.pen ?? pen);
    if (pads || row.isCut) painter.fill(end + mark, left + width, " ", pen);
  }
  wasm.nw_finish_change(window);
  return painter.y - Math.max(top, 0);
}

import { cellEnd } from "../../../../text/clusters.js";
import { fitting, wrappedRow } from "../../print/wrapping.js";

/** A row and a column of a field's whole text, of which a part shows. */
export interface Place {
  row: number;
  col: number;
}

/** Where the clusters of a text field go. */
export class Layout {
  /** Each row's text, with blanks up to the field's width. A field of one row has one, as long as it takes. */
  readonly rows: string[] = [];
  /** The place of each cluster, and of the end. */
  readonly places: Place[] = [];

  constructor(
    clusters: readonly string[],
    private readonly wrapAt: number | undefined,
    private readonly graphemes: boolean,
  ) {
    let line: string[] = [];
    for (const cluster of [...clusters, "\n"]) {
      if (cluster === "\n") {
        this.#addLine(line);
        line = [];
      } else {
        // A mark with no character gets a blank, or it would join whatever comes before it in the field.
        line.push(cellEnd(` ${cluster}`, 0, graphemes) > 1 && !line.length ? ` ${cluster}` : cluster);
      }
    }
  }

  /** The last place that is not past this one. */
  indexAt({ row, col }: Place): number {
    const next = this.places.findIndex((place) => place.row > row || (place.row === row && place.col > col));
    return next < 0 ? this.places.length - 1 : Math.max(next - 1, 0);
  }

  #columns(text: string): number {
    return fitting(text, 0, Number.POSITIVE_INFINITY, this.graphemes).columns;
  }

  #addLine(clusters: string[]): void {
    const text = clusters.join("");
    const width = this.wrapAt ?? this.#columns(text) + 1;
    let [index, at] = [0, 0];
    for (let start = 0; ; ) {
      const { end, columns, next } = wrappedRow(text, start, width, this.graphemes);
      const row = this.rows.push(text.slice(start, end) + " ".repeat(width - columns)) - 1;
      let col = 0;
      // Spaces at which a row is broken may go past its edge, and the caret waits there.
      for (; at < next; index++) {
        this.places.push({ row, col: Math.min(col, width - 1) });
        col += this.#columns(clusters[index] as string);
        at += clusters[index]?.length as number;
      }
      if (next === text.length && col < width) return void this.places.push({ row, col });
      start = next;
    }
  }
}

import { javascript } from "@codemirror/lang-javascript";
import { lintGutter, setDiagnostics } from "@codemirror/lint";
import { Prec } from "@codemirror/state";
import { oneDark } from "@codemirror/theme-one-dark";
import { EditorView, keymap } from "@codemirror/view";
import { basicSetup } from "codemirror";

export class Editor {
  readonly #view: EditorView;

  constructor(parent: HTMLElement, onRun: () => void) {
    const run = (): boolean => {
      onRun();
      return true;
    };
    const extensions = [
      basicSetup,
      javascript({ typescript: true }),
      lintGutter(),
      oneDark,
      EditorView.lineWrapping,
      Prec.highest(keymap.of([{ key: "Mod-Enter", run }])),
      EditorView.contentAttributes.of({ "aria-label": "TypeScript source" }),
    ];
    this.#view = new EditorView({ parent, extensions });
  }

  get code(): string {
    return this.#view.state.doc.toString();
  }

  /** Undo brings back what was there. */
  set code(insert: string) {
    this.#view.dispatch({ changes: { from: 0, to: this.#view.state.doc.length, insert } });
    this.markError();
  }

  /** Marks one line, or with no arguments none. */
  markError(line = 0, message = ""): void {
    const { state } = this.#view;
    const at = Number.isInteger(line) && line >= 1 && line <= state.doc.lines ? [state.doc.line(line)] : [];
    const diagnostics = at.map(({ from, to }) => ({ from, to, message, severity: "error" as const }));
    this.#view.dispatch(setDiagnostics(state, diagnostics), {
      effects: at.map(({ from }) => EditorView.scrollIntoView(from)),
    });
  }
}

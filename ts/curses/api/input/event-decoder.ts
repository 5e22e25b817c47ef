import { ERR, KEY_MOUSE, KEY_RESIZE } from "../../../base/generated/constants.js";
import { PASTE_START } from "../../../device/line-discipline.js";
import { Code } from "../../../text/code-points.js";
import { tryCharacter } from "../../bindings/keys.js";
import * as mouse from "../../bindings/mouse.js";
import type { Session } from "../../bindings/session.js";
import { takeString } from "../../bindings/strings.js";
import type { InputEvent, KeyEvent } from "./event-types.js";
import { characterEvent, sequenceEvent } from "./key-names.js";
import { Lookahead, NO_BYTE } from "./lookahead.js";
import { MouseDecoder } from "./mouse-reports.js";
import { Paste } from "./paste.js";
import { type Sequence, SequenceScanner } from "./sequence-scanner.js";
import { typedCluster } from "./typed-cluster.js";

const ESCAPE = "\x1b";

function withAlt(event: KeyEvent): KeyEvent {
  return { ...event, alt: true, text: "" };
}

/**
 * Turns one screen's input into events. ncurses reads characters, and the keys that it holds. Escape sequences are
 * read here, as ncurses would hand out the ones that terminfo lacks as typing.
 */
export class EventDecoder {
  readonly #scanner: SequenceScanner;
  readonly #mouse = new MouseDecoder();
  // Each attempt may be abandoned, so what has been taken so far is kept here.
  #afterEscape = false;
  #paste?: Paste;

  constructor(private readonly session: Session) {
    this.#scanner = new SequenceScanner(session.heap);
  }

  /** For use in an attempt. */
  next(window: number, wantsMoves: boolean): InputEvent {
    for (;;) {
      const event = this.#step(window);
      if (event && (wantsMoves || event.type !== "mouse" || event.action !== "move")) return event;
    }
  }

  /** Leaves what has been taken, and not yet made into an event, for the next read of any kind. */
  putBack(): void {
    this.#paste?.putBack();
    this.#paste = undefined;
  }

  #step(window: number): InputEvent | undefined {
    const { device, heap, reader, wasm } = this.session;
    if (this.#paste) {
      const event = this.#paste.finish();
      this.#paste = undefined;
      return event;
    }
    if (reader.resized || wasm.nw_has_buffered_key()) return this.#fromNcurses(window);
    wasm.nw_prepare_read(window);
    const ahead = new Lookahead(device, reader);
    this.#scanner.skipOverlong(ahead);
    if (ahead.byte(0, -1) === Code.escape) return this.#fromEscape(ahead);
    const cluster = heap.graphemes ? typedCluster(device, ahead, wasm.get_escdelay()) : undefined;
    ahead.take(cluster?.size ?? 0);
    if (!cluster) return this.#fromNcurses(window);
    const event = this.#afterEscape ? withAlt(characterEvent(cluster.text)) : characterEvent(cluster.text);
    this.#afterEscape = false;
    return event;
  }

  #fromEscape(ahead: Lookahead): InputEvent | undefined {
    const sequence = this.#scanner.scan(ahead, 0);
    if (sequence) {
      ahead.take(sequence.text.length);
      return this.#fromSequence(sequence);
    }
    const next = ahead.byte(1, this.session.wasm.get_escdelay());
    if (next === Code.escape) return this.#fromTwoEscapes(ahead);
    ahead.take(1);
    this.#afterEscape = next !== NO_BYTE;
    return this.#afterEscape ? undefined : characterEvent(ESCAPE);
  }

  /** Before a key the first stands for Alt. Before a report or a paste it is the Escape key. */
  #fromTwoEscapes(ahead: Lookahead): KeyEvent {
    const second = this.#scanner.scan(ahead, 1);
    const key = second ? sequenceEvent(this.session.heap, second.text, second.code) : characterEvent(ESCAPE);
    ahead.take(key ? 1 + (second?.text ?? ESCAPE).length : 1);
    return key ? withAlt(key) : characterEvent(ESCAPE);
  }

  #fromSequence({ text, code }: Sequence): InputEvent | undefined {
    if (text === PASTE_START) {
      this.#paste = new Paste(this.session.device, this.session.reader);
      return undefined;
    }
    const report = this.#mouse.fromReport(text);
    if (report) return report.bstate & this.session.wasm.nw_reported_mouse_events() ? report : undefined;
    return sequenceEvent(this.session.heap, text, code);
  }

  #fromNcurses(window: number): InputEvent | undefined {
    const { heap, wasm } = this.session;
    const key = this.#nextKey(window);
    if (key === ERR) return undefined;
    if (key === KEY_RESIZE) return { type: "resize", rows: wasm.nw_lines(), cols: wasm.nw_cols() };
    if (key === KEY_MOUSE) {
      const queued = mouse.take(heap);
      return queued === ERR ? undefined : this.#mouse.fromQueue(queued);
    }
    const alt = this.#afterEscape;
    this.#afterEscape = key === ESCAPE && !alt && wasm.nw_has_buffered_key() !== 0;
    if (this.#afterEscape) return undefined;
    const event =
      typeof key === "string"
        ? characterEvent(key)
        : sequenceEvent(heap, takeString(heap, wasm.keybound(key, 0)) ?? "", key);
    return alt && event ? withAlt(event) : event;
  }

  #nextKey(window: number): string | number {
    const { reader, wasm } = this.session;
    const interval = wasm.nw_swap_mouse_interval(-1);
    reader.ignoresTimeout = true;
    try {
      return tryCharacter(this.session, window);
    } finally {
      reader.ignoresTimeout = false;
      wasm.nw_swap_mouse_interval(interval);
    }
  }
}

// Text from input methods and phones' keyboards. They do not press keys: they edit the hidden textarea, and may go back
// to correct a word. So the textarea holds the run of text that the app was last given, and each finished edit to it is
// sent as the Backspaces and characters that make the same change. This takes the place of xterm.js' way.
//
// It assumes that the app's Backspace deletes the text of one cell, and that any other key or click ends the run.
import type { Terminal } from "@xterm/xterm";
import { BY_CLUSTER } from "../../device/width-providers.js";
import { cellWidth, splitCells } from "../../text/clusters.js";
import { insidesOf } from "../app/xterm-insides.js";
import { type Edit, showComposition } from "./composition.js";
import { MODIFIERS, TAKEN_BY_INPUT_METHOD } from "./keyboard.js";

const BACKSPACE = "\x7f";
const CONTROL = /\p{Cc}/u;
/** A longer run is forgotten, which to a keyboard is a new field. */
const LONGEST_RUN = 1000;

function editBetween(before: string, after: string, graphemes: boolean): Edit {
  // A mark that joins the last cell is only added.
  if (after.startsWith(before)) return { removed: [], added: after.slice(before.length) };
  const [old, now] = [splitCells(before, graphemes), splitCells(after, graphemes)];
  let same = 0;
  while (same < old.length && old[same] === now[same]) same++;
  return { removed: old.slice(same).map((cell) => cellWidth(cell, graphemes)), added: now.slice(same).join("") };
}

export class Typing {
  readonly #textarea: HTMLTextAreaElement;
  /** The run, as the app has it. */
  #sent = "";
  #composing = false;
  #sending = false;
  /** The event of a key that is xterm.js' to send. Unless that cancels it, the browser edits the textarea too. */
  #key?: KeyboardEvent;

  /** While `isUrgent`, text is sent as it is typed, with no wait for the end of its composition. */
  constructor(
    private readonly terminal: Terminal,
    frame: HTMLElement,
    private readonly isUrgent: () => boolean,
    signal: AbortSignal,
  ) {
    this.#textarea = terminal.textarea as HTMLTextAreaElement;
    // Or the browser would store what was typed, to restore the page.
    this.#textarea.autocomplete = "off";
    this.#replaceXterms();
    const listen = <Type extends keyof HTMLElementEventMap>(
      type: Type,
      listener: (event: HTMLElementEventMap[Type]) => void,
    ): void => terminal.element?.addEventListener(type, listener, { capture: true, signal });
    listen("keydown", (event) => {
      const deletes = ["Backspace", "Delete"].includes(event.key) && event.keyCode !== TAKEN_BY_INPUT_METHOD;
      this.#key = deletes && !event.isComposing ? event : undefined;
    });
    listen("keypress", (event) => {
      if (this.#composing) event.stopPropagation();
      else this.#key = event;
    });
    listen("keyup", () => (this.#key = undefined));
    listen("beforeinput", (event) => this.#beforeInput(event));
    listen("blur", () => {
      if (this.#composing) this.#endRun();
      this.#sent = "";
    });
    // What is being composed comes before a paste, a click, or a key of the bar.
    for (const type of ["paste", "mousedown"])
      frame.addEventListener(type, () => this.#composing && this.#endRun(), { capture: true, signal });
    terminal.onData((data) => {
      if (this.#composing) queueMicrotask(() => this.#noteLostComposition());
      else if (!this.#sending) this.#follow(data);
    });
  }

  #replaceXterms(): void {
    const insides = insidesOf(this.terminal);
    insides._inputEvent = (event): void => this.#onInput(event);
    insides._compositionHelper = {
      isComposing: false,
      keydown: (event) => this.#isForXterm(event),
      compositionstart: () => {
        this.#noteOthersText();
        this.#setComposing(true);
      },
      compositionupdate() {},
      compositionend: () => {
        if (!this.#composing) return;
        this.#setComposing(false);
        this.#send();
      },
      updateCompositionElements: () => this.#composing && this.#show(),
    };
  }

  #setComposing(composing: boolean): void {
    this.#composing = insidesOf(this.terminal)._compositionHelper.isComposing = composing;
    this.#show();
  }

  get #graphemes(): boolean {
    return insidesOf(this.terminal).unicodeService.activeVersion === BY_CLUSTER.version;
  }

  /** What the app has not been told yet. */
  #edit(): Edit {
    return editBetween(this.#sent, this.#textarea.value, this.#graphemes);
  }

  #show(): void {
    showComposition(this.terminal, this.#composing ? this.#edit() : undefined);
  }

  #isForXterm(event: KeyboardEvent): boolean {
    if (event.keyCode === TAKEN_BY_INPUT_METHOD) {
      this.#noteOthersText();
      return false;
    }
    if (!this.#composing) return true;
    const { key, ctrlKey, altKey, metaKey } = event;
    const edits = ([...key].length === 1 || key === "Backspace") && !(ctrlKey || altKey || metaKey);
    if ((edits && event.isComposing) || MODIFIERS.includes(key) || key === "CapsLock") return false;
    this.#endRun();
    return true;
  }

  /** xterm.js also uses the textarea, for a selection. The app never had that text. */
  #noteOthersText(): void {
    const { value, selectionStart, selectionEnd } = this.#textarea;
    if (!this.#composing && value !== this.#sent)
      this.#sent = value.slice(0, selectionStart) + value.slice(selectionEnd);
  }

  /** A script's `terminal.paste` empties the textarea, with no event. That is no deletion. */
  #noteLostComposition(): void {
    if (this.#textarea.value) return;
    this.#sent = "";
    this.#setComposing(false);
  }

  #beforeInput(event: InputEvent): void {
    if (this.#isEcho(event)) return;
    this.#noteOthersText();
    // The app may have text from before the run.
    if (event.inputType === "deleteContentBackward" && !this.#sent) this.#give(BACKSPACE);
  }

  /** Whether an edit only repeats a key or paste that xterm.js has dealt with, or is an Undo, which is not the app's. */
  #isEcho(event?: InputEvent): boolean {
    return this.#key?.defaultPrevented === false || /^(insertFromPaste|history)/.test(event?.inputType ?? "");
  }

  #onInput(event: InputEvent): void {
    if (this.#isEcho(event)) this.#mirror();
    else if (this.isUrgent() && this.#textarea.value !== this.#sent) this.#endRun();
    else if (this.#composing) this.#show();
    else this.#send();
    this.#key = undefined;
  }

  #send(): void {
    const { value } = this.#textarea;
    const { removed, added } = this.#edit();
    this.#sent = value;
    // A keyboard's clipboard inserts its text as it does a word. A tab or a line break in there is no key.
    const isPaste = added.length > 1 && CONTROL.test(added.replace(/\n$/, ""));
    this.#give(BACKSPACE.repeat(removed.length) + (isPaste ? "" : added.replace("\n", "\r")));
    if (isPaste) this.terminal.paste(added);
    if (CONTROL.test(added) || value.length > LONGEST_RUN) this.#sent = this.#textarea.value = "";
  }

  #give(data: string): void {
    if (!data) return;
    insidesOf(this.terminal)._unprocessedDeadKey = false;
    this.#sending = true;
    this.terminal.input(data);
    this.#sending = false;
  }

  /** Sends what has been typed, composed or not, and starts a new run. */
  #endRun(): void {
    this.#setComposing(false);
    this.#send();
    this.#sent = this.#textarea.value = "";
  }

  /** Keeps the run in step with input that came another way: a key, a paste or a click. */
  #follow(data: string): void {
    const before = this.#sent;
    if (data === BACKSPACE) this.#sent = splitCells(before, this.#graphemes).slice(0, -1).join("");
    else this.#sent = CONTROL.test(data) || before.length + data.length > LONGEST_RUN ? "" : before + data;
    // By then xterm.js has cancelled the key's event, if it is going to.
    if (this.#sent !== before) queueMicrotask(() => this.#isEcho() || this.#composing || this.#mirror());
  }

  #mirror(): void {
    if (this.#textarea.value !== this.#sent) this.#textarea.value = this.#sent;
  }
}

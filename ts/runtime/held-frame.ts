import type { Device } from "../device/device.js";

/** The host's half of wasm/abi/drawing.c: a frame that a program keeps back while the page paints the last. */
export class HeldFrame {
  /** The program's export. It answers false if ncurses is in the middle of writing. */
  drawInProgram?: () => boolean;
  #waiting = false;

  get waiting(): boolean {
    return this.#waiting;
  }

  /** Only a paced terminal skips frames, so that a test or a real terminal gets the bytes of native ncurses. */
  hold({ terminal, output }: Device): boolean {
    if (!terminal.paced) return false;
    // Otherwise all the frames of one turn would go out together.
    output.flush();
    this.#waiting = output.skipsFrames;
    return this.#waiting;
  }

  draw(): void {
    if (!this.#waiting) return;
    // The frame's own writes must find nothing waiting.
    this.#waiting = false;
    this.#waiting = !this.drawInProgram?.();
  }
}

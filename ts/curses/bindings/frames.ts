import type { Wasm } from "../../base/generated/wasm.js";
import type { Device } from "../../device/device.js";

/** Holds frames back while the terminal is behind, and sends the latest when it has caught up. */
export class Frames {
  /** Whether the terminal is owed one. */
  held = false;

  constructor(
    private readonly device: Device,
    private readonly wasm: Wasm,
  ) {}

  /** Called from inside ncurses. Returns whether the frame is not to be sent now. */
  hold(): boolean {
    this.held = this.device.output.skipsFrames;
    return this.held || this.device.lent;
  }

  catchUp(): void {
    const { output } = this.device;
    if (output.overflowed || output.lost) {
      output.overflowed = output.lost = false;
      this.wasm.nw_resend();
    } else if (this.held) this.wasm.doupdate();
  }
}

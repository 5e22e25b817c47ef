// Text that goes to the terminal outside its cells. A control in it is spelt as `addstr` spells it.
import { latin1Of } from "../../../base/latin1.js";
import { within } from "../../../base/limits.js";
import { checkString } from "../../../text/cell.js";
import { speltControl, wellFormed } from "../../../text/clusters.js";
import type { Session } from "../../bindings/session.js";
import { encoder } from "../../memory/heap.js";

const spelt = (text: string): string =>
  wellFormed(text).replace(/(?![\t\n\r])\p{Cc}/gu, (control) => speltControl(control.charCodeAt(0)));

export function setTitle({ heap, wasm }: Session, title: string): void {
  within(checkString(title, "title").length, "titleLength", "the title's length");
  wasm.nw_set_title(heap.rawUtf8(spelt(title).replace(/\r\n|[\t\n\r]/g, " "), "title", 0));
}

export function copyText({ device, heap, wasm }: Session, text: string): boolean {
  within(checkString(text, "text").length, "copyLength", "the text's length");
  const { terminal } = device;
  if (terminal.writeClipboard) {
    terminal.writeClipboard(spelt(text));
    return true;
  }
  return !device.lent && wasm.nw_copy(heap.rawUtf8(btoa(latin1Of(encoder.encode(spelt(text)))), "text", 0)) !== 0;
}

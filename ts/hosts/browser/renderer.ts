import type { Terminal } from "@xterm/xterm";
import { insidesOf } from "../app/xterm-insides.js";
import { onAbort } from "./dom.js";
import type { TerminalOptions } from "./options.js";
import { WebglAddon } from "./xterm.js";

/** Past 16 contexts, or 8 on a phone, a browser takes the oldest away. The page may need some of its own. */
const MOST_CONTEXTS = 6;
/** In CSS pixels. */
const ROUNDING = 2;
const IN_SOFTWARE = /swiftshader|llvmpipe|softpipe|software|basic render/i;

let contexts = 0;
let hasGraphicsProcessor: boolean | undefined;

function release(context: WebGL2RenderingContext | null): void {
  context?.getExtension("WEBGL_lose_context")?.loseContext();
}

function detectGraphicsProcessor(): boolean {
  const context = document.createElement("canvas").getContext("webgl2", { failIfMajorPerformanceCaveat: true });
  if (!context) return false;
  const info = context.getExtension("WEBGL_debug_renderer_info");
  const name = String(context.getParameter(info?.UNMASKED_RENDERER_WEBGL ?? context.RENDERER));
  release(context);
  return !IN_SOFTWARE.test(name);
}

/**
 * The addon gives its canvas as many pixels as it covers, to mend rounding, but goes on drawing at the size of its
 * cells. Under CSS' `zoom` those differ by far more, and it is the browser that must scale the picture.
 */
function holdSize(terminal: Terminal, canvas: HTMLCanvasElement): MutationObserver {
  const observer = new MutationObserver(() => {
    const { width, height } = insidesOf(terminal)._renderService.dimensions.device.canvas;
    const isZoomed =
      Math.max(Math.abs(canvas.width - width), Math.abs(canvas.height - height)) > ROUNDING * devicePixelRatio;
    if (isZoomed && width && height) Object.assign(canvas, { width, height });
  });
  observer.observe(canvas, { attributeFilter: ["width", "height"] });
  return observer;
}

/** Draws with WebGL where that is wanted and possible. xterm.js' DOM renderer is in place before and after it. */
export function chooseRenderer(
  terminal: Terminal,
  choice: TerminalOptions["renderer"] = "auto",
  signal: AbortSignal,
): void {
  if (choice === "dom" || contexts >= MOST_CONTEXTS) return;
  if (choice === "auto") {
    hasGraphicsProcessor ??= detectGraphicsProcessor();
    if (!hasGraphicsProcessor) return;
  }
  let addon: InstanceType<typeof WebglAddon>;
  try {
    addon = new WebglAddon();
    terminal.loadAddon(addon);
  } catch {
    // The browser has no WebGL 2.
    return;
  }
  const box = terminal.element as HTMLElement;
  const canvases = [...box.querySelectorAll("canvas")];
  const sizeWatch = holdSize(terminal, box.querySelector(".xterm-screen > canvas:not([class])") as HTMLCanvasElement);
  let active = true;
  contexts++;
  const stop = (): void => {
    if (!active) return;
    active = false;
    contexts--;
    sizeWatch.disconnect();
    // The addon leaves the timer of a blinking cursor running.
    const { cursorBlink } = terminal.options;
    terminal.options.cursorBlink = false;
    addon.dispose();
    terminal.options.cursorBlink = cursorBlink;
    // Otherwise the context counts against the browser's limit until it is collected.
    for (const canvas of canvases) release(canvas.getContext("webgl2"));
  };
  const lost = (event: Event): void => {
    // The addon would show nothing for three seconds, in the hope of getting the context back.
    event.stopPropagation();
    stop();
  };
  box.addEventListener("webglcontextlost", lost, { capture: true, signal });
  onAbort(signal, stop);
}

import { asCall } from "../../base/errors.js";
import type { App } from "../../runtime/format.js";
import type { ScreenApp } from "../app/app-types.js";
import type { MountOptions, TerminalOptions } from "./options.js";
import { startEitherKind } from "./start.js";
import { TerminalBox } from "./terminal-box.js";
import { openView, type TerminalView, type View } from "./view.js";

/** Runs an app in a terminal that replaces the element's content. It returns at once. */
export function mount<Result>(element: HTMLElement, app: ScreenApp<Result>, options?: MountOptions): View<Result>;
/** Runs a compiled C program in a terminal that replaces the element's content. It returns at once. */
export function mount(element: HTMLElement, app: App, options?: MountOptions): View<number>;
/** Runs either kind of app in a terminal that replaces the element's content. It returns at once. */
export function mount(element: HTMLElement, app: ScreenApp | App, options?: MountOptions): View;
export function mount(element: HTMLElement, app: ScreenApp | App, options: MountOptions = {}): View {
  return asCall("mount", () =>
    openView(
      element,
      (terminal, all, onStart) => asCall("mount", () => startEitherKind(terminal, app, all, onStart)),
      options,
    ),
  );
}

/** The terminal of `mount` with no app on it, for code that calls `createScreen` or `runProgram` itself. */
export function mountTerminal(element: HTMLElement, options: TerminalOptions = {}): TerminalView {
  const box = asCall("mountTerminal", () => new TerminalBox(element, options));
  return { terminal: box.terminal, dispose: () => box.dispose() };
}

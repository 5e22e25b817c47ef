export function byId<Type extends HTMLElement = HTMLElement>(id: string): Type {
  const element = document.getElementById(id);
  if (!element) throw new Error(`the page has no #${id}`);
  return element as Type;
}

/** Text given here stays text. */
export function element(tag: string, className: string, ...children: (Node | string)[]): HTMLElement {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}

/** Shows a message in the page's status line. */
export function report(message: string, isError = false): void {
  const status = byId("status");
  status.textContent = message;
  status.classList.toggle("error", isError);
}

export function reportError(error: unknown): void {
  report(error instanceof Error ? error.message : String(error), true);
}

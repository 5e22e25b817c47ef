/** Appends a new element. Text given here stays text. */
export function add<Tag extends keyof HTMLElementTagNameMap>(
  parent: Element,
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
): HTMLElementTagNameMap[Tag] {
  return parent.appendChild(Object.assign(parent.ownerDocument.createElement(tag), properties));
}

/** Appends a button that submits no form which the terminal happens to be in. */
export function addButton(parent: Element, text: string, onclick: () => void, label?: string): HTMLButtonElement {
  const button = add(parent, "button", { type: "button", textContent: text, onclick });
  if (label) button.setAttribute("aria-label", label);
  return button;
}

/** Every part of a mounted terminal lasts until one signal is aborted. */
export function onAbort(signal: AbortSignal, cleanUp: () => void): void {
  signal.addEventListener("abort", cleanUp, { once: true });
}

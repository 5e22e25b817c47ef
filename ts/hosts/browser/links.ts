import type { ILinkHandler } from "@xterm/xterm";
import { mayOpen } from "../../text/links.js";
import { isDrag } from "./dom.js";

/** Opens a link on the web, or to an address for mail, in a tab of its own, when the user clicks it. */
export function linkHandler(screen: HTMLElement, signal: AbortSignal): ILinkHandler {
  let press: MouseEvent | undefined;
  screen.addEventListener("mousedown", (event) => (press = event), { capture: true, signal });
  // xterm.js calls any release inside the link that was pressed a click, also one that ends a selection.
  const isClick = (release: MouseEvent): boolean =>
    release.button === 0 && release.detail <= 1 && !!press && !isDrag(press, release);
  return {
    // Or it would leave out mailto.
    allowNonHttpProtocols: true,
    activate(event: MouseEvent, link: string): void {
      if (isClick(event) && mayOpen(link))
        screen.ownerDocument.defaultView?.open(link, "_blank", "noopener,noreferrer");
    },
    // The text may say anything, so the user is shown where it leads.
    hover: (_, link) => screen.setAttribute("title", link),
    leave: () => screen.removeAttribute("title"),
  };
}

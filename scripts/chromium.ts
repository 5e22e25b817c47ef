import { findCommand } from "../ts/compiler/machine/process.js";
import { CHROMIUM } from "./required-tools.js";

/** How Playwright starts the Chromium that is on this machine, without its background traffic. */
export function chromiumOptions(): { executablePath: string | undefined; args: string[] } {
  return {
    executablePath: findCommand(...CHROMIUM.commands),
    args: [
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
      "--disable-quic",
      "--no-first-run",
    ],
  };
}

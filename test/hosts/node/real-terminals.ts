import { spawnSync } from "node:child_process";
import { chmodSync } from "node:fs";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { onPty } from "../../support/pty.js";
import { scratchFolder } from "../../support/scratch.js";

/** The user's own terminal and settings stay out of the tests. */
export const PLAIN_ENV = {
  TERM: "xterm-256color",
  LC_ALL: "C.UTF-8",
  TERMINFO_DIRS: "/etc/terminfo:/lib/terminfo:/usr/share/terminfo",
  ...Object.fromEntries(
    ["TERMINFO", "TMUX", "STY", "COLORTERM", "NO_COLOR", "FORCE_COLOR", "LINES", "COLUMNS"].map((name) => [
      name,
      undefined,
    ]),
  ),
};

const SETTINGS = {
  "tmux.conf": "set -g status off\nset -g default-terminal tmux-256color\nset -s escape-time 1000\nset -g mouse on\n",
  screenrc: "startup_message off\nterm screen\naltscreen on\nmaptimeout 1000\n",
};

/** Runs a command inside a tmux or GNU screen of its own, which draws on a test terminal. */
export function inMultiplexer(name: "tmux" | "screen", command: string[], options: Parameters<typeof onPty>[1] = {}) {
  const folder = scratchFolder(SETTINGS);
  const at = (file: string) => join(folder.path, file);
  chmodSync(folder.path, 0o700);
  const env = { ...PLAIN_ENV, SCREENDIR: folder.path, ...options.env };
  const [program, start, stop] =
    name === "tmux"
      ? [["-S", at("socket"), "-f", at("tmux.conf"), "-u"], ["new-session"], ["kill-server"]]
      : [["-S", "test", "-c", at("screenrc"), "-U"], [], ["-X", "quit"]];
  const { error } = spawnSync(name, [name === "tmux" ? "-V" : "-v"]);
  if (error) throw new Error(`these tests need ${name}: ${error.message}`);
  onTestFinished(() => {
    spawnSync(name, [...program, ...stop], { env: { ...process.env, ...env } });
    folder.remove();
  });
  return onPty([name, ...program, ...start, ...command], { ...options, env });
}

/** The prompt is set last, as a script on the way, such as a shim for `python3`, would unset it. */
export const SHELL = ["env", "PS1=prompt> ", "HISTFILE=", "bash", "--norc", "--noprofile", "-i"];

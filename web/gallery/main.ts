import { type Program, runProgram } from "ncurses-wasm/program";
import { byId, element, report, reportError } from "../shared/dom.js";
import { mountTerminal } from "../shared/terminal.js";
import { PROGRAMS } from "./programs.js";

type Entry = (typeof PROGRAMS)[number];

const terminal = mountTerminal(byId("terminal"), { rows: 24, cols: 80 });
let running: Program | undefined;
/** Starts come one after another, however fast the buttons are pressed. */
let starting = Promise.resolve();

async function start({ name, keys, credit }: Entry): Promise<void> {
  const previous = running;
  running = undefined;
  previous?.kill();
  await previous?.exited.catch(() => {});
  report(`Loading ${name}…`);
  byId("credit").textContent = `${name} is by ${credit}, and is distributed with ncurses under its licence.`;
  const { default: app } = await import(new URL(`programs/${name}.js`, location.href).href);
  terminal.reset();
  const program = await runProgram(app, { terminal });
  running = program;
  report(keys);
  program.exited.then(
    (status) => running === program && report(`${name} ended with status ${status}. Its button starts it again.`),
    reportError,
  );
}

function choose(entry: Entry): void {
  for (const button of byId("programs").children) button.ariaPressed = String(button.textContent === entry.name);
  starting = starting.then(() => start(entry)).catch(reportError);
}

for (const entry of PROGRAMS) {
  const button = byId("programs").appendChild(element("button", "", entry.name));
  button.addEventListener("click", () => {
    history.replaceState(null, "", `#${entry.name}`);
    choose(entry);
    terminal.focus();
  });
}
// With reduced motion, the first program is one that stands still.
const first = PROGRAMS[Number(matchMedia("(prefers-reduced-motion)").matches)] as Entry;
choose(PROGRAMS.find(({ name }) => `#${name}` === location.hash) ?? first);

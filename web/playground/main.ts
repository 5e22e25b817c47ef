import { transform } from "sucrase";
import { byId, report, reportError } from "../shared/dom.js";
import { Editor } from "./editor.js";
import type { Outcome, RunRequest } from "./messages.js";
import { fromFragment, toFragment } from "./share.js";

/** The files of examples/, by name, put here by the build. */
declare const EXAMPLES: Record<string, string>;

const editor = new Editor(byId("editor"), () => run(true));
const examples = byId<HTMLSelectElement>("examples");
let frame: HTMLIFrameElement | undefined;

function showError(message: string, line?: number): void {
  report(line ? `Line ${line}: ${message}` : message, true);
  editor.markError(line, message);
}

function stop(): void {
  frame?.remove();
  frame = undefined;
}

/** Each run gets a new frame, so nothing of the last one is left running. */
function run(focus: boolean): void {
  stop();
  editor.markError();
  let request: RunRequest;
  try {
    request = {
      script: transform(editor.code, { transforms: ["typescript", "imports"], disableESTransforms: true }).code,
      focus,
    };
  } catch (error) {
    const { message, loc } = error as SyntaxError & { loc?: { line: number } };
    showError(message.replace(/ \(\d+:\d+\)$/, ""), loc?.line);
    return;
  }
  const next = Object.assign(document.createElement("iframe"), { src: "sandbox.html", title: "Output" });
  next.sandbox.add("allow-scripts");
  next.addEventListener("load", () => next.contentWindow?.postMessage(request, "*"), { once: true });
  frame = byId("output").appendChild(next);
  report("Running.");
}

function startExample(): void {
  editor.code = EXAMPLES[examples.value] ?? "";
  run(false);
}

/** Returns whether the address held code. That is shown, and never run unasked. */
async function openLink(): Promise<boolean> {
  const code = await fromFragment(location.hash);
  if (code === undefined) return false;
  stop();
  editor.code = code;
  examples.selectedIndex = -1;
  report("This code came with the link. Read it, then press Run.");
  return true;
}

async function share(): Promise<void> {
  history.replaceState(null, "", await toFragment(editor.code));
  const copied = await navigator.clipboard?.writeText(location.href).then(
    () => true,
    () => false,
  );
  report(copied ? "The link is on your clipboard." : "The link is in the address bar.");
}

addEventListener("message", ({ source, data }: MessageEvent<Outcome>) => {
  if (!frame || source !== frame.contentWindow) return;
  if (data?.type === "error") showError(String(data.message), Number(data.line) || undefined);
  else report("Finished.");
});
addEventListener("hashchange", () => openLink().catch(reportError));
examples.append(...Object.keys(EXAMPLES).map((name) => new Option(name, name, name === "hello", name === "hello")));
examples.addEventListener("change", startExample);
byId("run").addEventListener("click", () => run(true));
byId("share").addEventListener("click", () => share().catch(reportError));
byId("stop").addEventListener("click", () => {
  stop();
  report("Stopped.");
});
openLink().then((isShared) => isShared || startExample(), reportError);

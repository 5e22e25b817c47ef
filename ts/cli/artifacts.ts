// The module, the executable and the page that hold a linked program.
import { chmodSync, readFileSync, statSync } from "node:fs";
import { extname, join, parse } from "node:path";
import { appExpression, appOf, asModule } from "../runtime/module-text.js";
import { format1Expression } from "./emcc/format1.js";
import { COMMAND, COMPILER_FILES } from "./installation.js";
import { isNullDevice, type Job } from "./job.js";
import { batchFile, shellWords } from "./launchers.js";

export interface LinkedProgram {
  wasm: Buffer;
  /** Emscripten's JavaScript, which only format 1 has. */
  script?: string;
  /** The objects and archives that it was linked from. */
  inputs: string[];
}

const RUN = [process.execPath, COMMAND, "run"];
/** CMake learns the sizes of types by looking for these in a program's file, where base 64 would hide them. */
const CMAKE_FACT = /INFO:\w+\[[ -\\^-~]*\](?: key\[\w+\])?/g;

/** The second line is a command to the shell, and a string and a comment to JavaScript. */
function asExecutable(app: string, wasm: Buffer): string {
  const facts = (wasm.toString("latin1").match(CMAKE_FACT) ?? []).map(
    (fact) => `/*\n${fact.replaceAll("*/", "")}\n*/\n`,
  );
  return `#!/bin/sh\n":" //; exec ${shellWords(RUN)} "$0" "$@"\n${facts.join("")}${asModule(app)}`;
}

/** `options` go to the page's script, ts/hosts/browser/program-page.ts. */
export function asPage(app: string, title: string, options: object = {}): string {
  const script = (code: string): string => code.replace(/<(\/script|!--)/gi, "\\x3c$1");
  const json = JSON.stringify(JSON.stringify(options)).replaceAll("<", "\\x3c");
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${title.replace(/[<&]/g, (character) => `&#${character.charCodeAt(0)};`)}</title>
<body>
<script type="module">
${script(readFileSync(join(COMPILER_FILES, "page.js"), "utf8"))}
ncursesPage.show(${script(app)}, JSON.parse(${json}));
</script>
</html>
`;
}

function writeExecutable(job: Job, output: string, text: string): void {
  job.write(output, text);
  if (isNullDevice(output) || !statSync(job.path(output)).isFile()) return;
  chmodSync(job.path(output), 0o755);
  if (process.platform === "win32") job.write(`${output}.cmd`, batchFile(RUN, '"%~dpn0" '));
}

/** The end of `output` chooses among the three. */
export async function writeProgram(job: Job, output: string, { wasm, script }: LinkedProgram): Promise<void> {
  const { name } = parse(output);
  const app = script === undefined ? appExpression(await appOf(name, wasm)) : format1Expression(name, wasm, script);
  const kind = extname(output).toLowerCase();
  if (kind === ".html") job.write(output, asPage(app, name));
  else if (kind === ".mjs" || kind === ".js") job.write(output, asModule(app));
  else writeExecutable(job, output, asExecutable(app, wasm));
}

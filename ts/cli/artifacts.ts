// The three kinds of file that `cc` writes, all around the same module.
import { FORMAT, HOST_FUNCTIONS } from "../program/format.js";

export const SIGNATURE = "// Made by ncurses-wasm cc.";
export const FACTORY_NAME = "createProgram";

/** Hands the program's imports to the `host` object that `runProgram` supplies. */
export const JS_LIBRARY = `mergeInto(LibraryManager.library, {
${HOST_FUNCTIONS.map((name) => `  ${name}: function () { return Module["host"]["${name}"].apply(null, arguments); },`).join("\n")}
  host_exit__deps: ["$ENV"],
  host_wait__deps: ["$Asyncify"],
  host_wait: function (ms, reason) {
    return Asyncify.handleSleep(function (resume) { Module["host"]["host_wait"](ms, reason, resume); });
  },
});
`;

/** The parameters also keep bundlers from following the `require` calls in Emscripten's JavaScript. */
export function appExpression(name: string, glue: string, wasm: Buffer): string {
  return `{
format: ${FORMAT},
name: ${JSON.stringify(name)},
wasm: "${wasm.toString("base64")}",
load(require, __dirname = "", __filename = "", module, exports, define) {
${glue}
return ${FACTORY_NAME};
},
}`;
}

export function asModule(app: string): string {
  return `${SIGNATURE}\nexport default ${app};\n`;
}

/** The second line is a command to the shell, and a string and a comment to JavaScript. */
export function asExecutable(app: string, command: string[]): string {
  const quoted = command.map((word) => `'${word.replaceAll("'", "'\\''")}'`).join(" ");
  return `#!/bin/sh\n":" //; exec ${quoted} run "$0" "$@"\n${asModule(app)}`;
}

export function asPage(app: string, title: string, runtime: string): string {
  const script = (code: string): string => code.replace(/<(\/script|!--)/gi, "\\x3c$1");
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${title.replace(/[<&]/g, (character) => `&#${character.charCodeAt(0)};`)}</title>
<body>
<script type="module">
${script(runtime)}
ncursesPage.show(${script(app)});
</script>
</html>
`;
}

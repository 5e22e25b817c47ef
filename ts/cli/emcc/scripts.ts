// Which names of Emscripten's JavaScript the code of a program's EM_ASM and EM_JS uses.
import { segmentsOf } from "../../compiler/wasm/objects.js";
import { entriesOf, readSections, SECTION } from "../../compiler/wasm/sections.js";

/** What Emscripten has in scope for such code, beyond what ts/runtime/scripts.ts has. `_name` is a function of C. */
const RUNTIME = [
  /^(Module|FS|ENV|PATH|TTY|(MEM|IDB|NODE)FS|SYSCALLS|Asyncify|Browser|Emval|JSEvents|GL|SDL|HEAPU?64|ENVIRONMENT_IS_\w+)$/,
  /^(ccall|cwrap|[gs]etValue|stack(Alloc|Save|Restore)|(add|remove)(Function|RunDependency)|dynCall\w*|wasm(Memory|Table|Exports))$/,
  /^(out|err|abort|assert|exit|warnOnce|require|arguments|thisProgram|noExitRuntime|ExitStatus|addOn[A-Z]\w+|getWasmTableEntry)$/,
  /^(allocate(UTF8\w*)?|intArray(From|To)String|write\w+ToMemory|(UTF(8Array|16|32)|Ascii)ToString|lengthBytesUTF(16|32))$/,
  /^(stringTo(NewUTF8|UTF8\w+|UTF16|UTF32|Ascii)|stackTrace|demangle|callUserCallback|runtimeKeepalive\w+|_+[a-zA-Z]\w*)$/,
];
const NOT_CODE = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|`(?:\\.|[^`\\])*`|\/\*.*?\*\//gs;
/** Neither a property nor the key of one. */
const VARIABLE = /(?<![\w$]|[^.]\.\s*)(?:(?<![{,]\s*)[\w$]+|[\w$]+(?![\w$]|\s*:))/g;
/** What follows a declaring word, the parameters of a function of any kind, and what is assigned to. */
const DECLARATION =
  /\b(?:var|let|const|class)\s*(?:[\w$]+|[[{][^=;]*)|\b(?:function\b[^(]*|catch\s*)\([^)]*\)|(?:\([^()]*\)|[\w$]+)\s*=>|(?<![.\w$])[\w$]+\s*=(?!=)|^\([^)]*\)<::>/g;

/** The macros put their code in segments of these names, as strings of C. */
export function scriptsOf(object: Uint8Array): string[] {
  const holdsCode = segmentsOf(object).map(({ name }) => /^em_(asm|js)$/.test(name));
  if (!holdsCode.includes(true)) return [];
  const segments = entriesOf(readSections(object), SECTION.data, (reader) => {
    // In an object, each has its flags and then `i32.const ADDRESS end`.
    for (let field = 0; field < 4; field++) reader.number();
    return reader.name();
  });
  return segments.flatMap((text, index) => (holdsCode[index] ? text.split("\0") : []));
}

/**
 * It goes by the words and not by scopes: a name that is declared anywhere in a script is taken for the script's own.
 * A name that it misses is a ReferenceError when the code runs.
 */
export function runtimeNamesIn(script: string): string[] {
  const substitutions = (text: string): string => (text.startsWith("`") ? String(text.match(/\$\{[^}]*\}/g)) : "0");
  const code = script.replace(NOT_CODE, substitutions);
  const own = new Set(code.match(DECLARATION)?.flatMap((text) => text.match(/[\w$]+/g) ?? []));
  const used = new Set(code.match(VARIABLE));
  return [...used].filter((name) => !own.has(name) && RUNTIME.some((pattern) => pattern.test(name)));
}

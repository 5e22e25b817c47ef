// What emcc is given so that ts/runtime/legacy can run its output, and the text of such a program.

const FACTORY = "createProgram";
/** Those of wasm/common/device.h and wasm/format1/runtime.h, but for `host_wait`, which suspends. */
const HOST_FUNCTIONS = [
  ...["host_set_modes", "host_size", "host_write", "host_read", "host_discard_input", "host_needs_turn"],
  ...["host_now", "host_readable", "host_key_patience", "host_take_signals", "host_exit"],
];

/** They come after the user's settings, and so replace them. */
export const REQUIRED: readonly string[] = [
  "-sASYNCIFY",
  "-sMODULARIZE",
  `-sEXPORT_NAME=${FACTORY}`,
  "-sINVOKE_RUN=0",
  "-sASSERTIONS=0",
  "-sFORCE_FILESYSTEM",
  "-sNODEJS_CATCH_EXIT=0",
  "-sNODEJS_CATCH_REJECTION=0",
  "-lnodefs.js",
];

/** The settings that are lists, and what each must hold. The functions for text are those that format 2 gives a script. */
export const REQUIRED_IN_LISTS: Readonly<Record<string, string[]>> = {
  ASYNCIFY_IMPORTS: ["host_wait"],
  EXPORTED_FUNCTIONS: ["_main", "_malloc", "_nw_finish"],
  EXPORTED_RUNTIME_METHODS: ["FS", "ENV", "ccall", "UTF8ToString", "stringToUTF8", "lengthBytesUTF8"],
};

/** Hands the program's imports to the `host` object that `runProgram` supplies. */
export const HOST_LIBRARY: string = `mergeInto(LibraryManager.library, {
${HOST_FUNCTIONS.map((name) => `  ${name}: function () { return Module["host"]["${name}"].apply(null, arguments); },`).join("\n")}
  host_exit__deps: ["$ENV"],
  host_wait__deps: ["$Asyncify"],
  host_wait: function (ms, reason) {
    return Asyncify.handleSleep(function (resume) { Module["host"]["host_wait"](ms, reason, resume); });
  },
});
`;

/**
 * A sanitizer's report names functions through a table that Emscripten makes only if it loads the module itself. The
 * search for leaks is off, as it takes the program's arguments and what ncurses keeps for some.
 */
export const SANITIZER_PRELUDE = `Module["ASAN_OPTIONS"] = "detect_leaks=0:detect_odr_violation=0";
Module["instantiateWasm"] = ((instantiate) => (imports, ready) => instantiate(imports, (instance, module) => {
  if (typeof WasmOffsetConverter == "function")
    wasmOffsetConverter = new WasmOffsetConverter(Uint8Array.from(atob(ncursesApp.wasm), (byte) => byte.charCodeAt(0)), module);
  ready(instance, module);
}))(Module["instantiateWasm"]);
`;

/** The parameters also keep bundlers from following the `require` calls in Emscripten's JavaScript. */
export function format1Expression(name: string, wasm: Buffer, script: string): string {
  return `{
format: 1,
name: ${JSON.stringify(name)},
wasm: "${wasm.toString("base64")}",
load(require, __dirname = "", __filename = "", module, exports, define) {
const ncursesApp = this;
${script}
return ${FACTORY};
},
}`;
}

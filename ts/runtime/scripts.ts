// JavaScript in a program's source: Emscripten's EM_ASM and EM_JS. Only a program that has some evaluates any text.

type Script = (...args: unknown[]) => unknown;

const VIEWS = {
  HEAP8: Int8Array,
  HEAPU8: Uint8Array,
  HEAP16: Int16Array,
  HEAPU16: Uint16Array,
  HEAP32: Int32Array,
  HEAPU32: Uint32Array,
  HEAPF32: Float32Array,
  HEAPF64: Float64Array,
};

/** The names that Emscripten gives such code. Growth replaces memory's buffer, so they are made for each call. */
function scopeOf({ buffer }: WebAssembly.Memory): { UTF8ToString(at: number): string } {
  const bytes = new Uint8Array(buffer);
  const helpers = {
    UTF8ToString: (at: number, most = Infinity): string =>
      at ? new TextDecoder().decode(bytes.subarray(at, Math.min(bytes.indexOf(0, at), at + most))) : "",
    lengthBytesUTF8: (text: string): number => new TextEncoder().encode(text).length,
    stringToUTF8(text: string, at: number, room: number): number {
      if (!(room > 0)) return 0;
      const { written } = new TextEncoder().encodeInto(text, bytes.subarray(at, at + room - 1));
      bytes[at + written] = 0;
      return written;
    },
  };
  return { ...helpers, ...Object.fromEntries(Object.entries(VIEWS).map(([name, View]) => [name, new View(buffer)])) };
}

/** Reads C's variable arguments. `types` has a letter for each. */
function argumentsAt({ buffer }: WebAssembly.Memory, types: string, start: number): unknown[] {
  const view = new DataView(buffer);
  let next = start;
  return Array.from(types, (type) => {
    const size = "ip".includes(type) ? 4 : 8;
    const at = Math.ceil(next / size) * size;
    next = at + size;
    return size === 4 ? view.getInt32(at, true) : type === "j" ? view.getBigInt64(at, true) : view.getFloat64(at, true);
  });
}

/** The function for the import `script`, which is EM_ASM, or for `script_NAME`, which is EM_JS. */
export function scriptImport(name: string, exports: () => WebAssembly.Exports): Script {
  const compiled = new Map<number, Script>();
  const memory = (): WebAssembly.Memory => exports().memory as WebAssembly.Memory;
  const run = (key: number, parts: () => [parameters: string[], body: string], args: unknown[]): unknown => {
    const scope = scopeOf(memory());
    if (!compiled.has(key)) {
      const [parameters, body] = parts();
      compiled.set(key, new Function(`{${Object.keys(scope)}}`, `return (${parameters}) => {${body}\n}`) as Script);
    }
    return ((compiled.get(key) as Script)(scope) as Script)(...args);
  };
  const text = (at: unknown): string => scopeOf(memory()).UTF8ToString(at as number);
  if (name === "script") {
    return (code, types, start) => {
      const args = argumentsAt(memory(), text(types), start as number);
      // Code with a comma in it comes in parentheses.
      const body = (): string => text(code).replace(/^\((\s*\{.*\}\s*)\)$/s, "$1");
      return Number(run(code as number, () => [args.map((_, index) => `$${index}`), body()], args));
    };
  }
  const parts = (): [string[], string] => {
    const { value } = exports()[name.replace("script_", "__em_js__")] as WebAssembly.Global;
    const [declared = "", body = ""] = text(value).split("<::>");
    return [(declared.match(/\w+(?=\s*(\[\w*\]\s*)?[,)])/g) ?? []).filter((word) => word !== "void"), body];
  };
  return (...args) => run(0, parts, args);
}

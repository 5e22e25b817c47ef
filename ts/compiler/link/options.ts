// What a compiler's flags mean to the link.

/** Its message is the whole of the linker's complaint. */
export class LinkFailure extends Error {}

export interface LinkOptions {
  /** `-r`: the result is an object. */
  isPartial: boolean;
  keepsNames: boolean;
  linkerFlags: string[];
  warnings: string;
}

const PAGE = 2 ** 16;
const UNITS: Record<string, number> = { "": 1, k: 2 ** 10, m: 2 ** 20, g: 2 ** 30 };
/** Emscripten's settings for sizes, and what each is to wasm-ld. */
const SIZES: Record<string, string> = {
  STACK_SIZE: "-zstack-size",
  TOTAL_STACK: "-zstack-size",
  MAXIMUM_MEMORY: "--max-memory",
};
/** Emscripten's settings that ask for what every program has. */
const NEEDLESS =
  /^(ASYNCIFY.*|ALLOW_MEMORY_GROWTH|(INITIAL|TOTAL)_MEMORY|FORCE_FILESYSTEM|EXIT_RUNTIME|WASM|SINGLE_FILE)$/;
/** The stack is first, so that its overflow traps instead of spoiling data. */
const LAYOUT = ["--no-entry", "--export-table", "--stack-first", `-zstack-size=${2 ** 23}`, `--max-memory=${2 ** 31}`];

/** The passes after wasm-ld need the functions' names, and then strip them. */
const leavesNames = (flag: string): boolean => !/^(-[sS]|--strip-.*)$/.test(flag);

function sizeOf(setting: string, value: string): number {
  const [, digits, unit = ""] = /^(\d+)([kmg])?b?$/.exec(value.toLowerCase()) ?? [];
  if (!digits) throw new LinkFailure(`-s${setting} takes a size such as 16MB, not "${value}"`);
  return Math.ceil((Number(digits) * (UNITS[unit] as number)) / PAGE) * PAGE;
}

export function linkOptions(flags: readonly string[]): LinkOptions {
  const options: LinkOptions = { isPartial: false, keepsNames: false, linkerFlags: [...LAYOUT], warnings: "" };
  for (const [index, flag] of flags.entries()) {
    const [, setting, value = ""] =
      /^-s([A-Z][A-Z0-9_]*)(?:=(.*))?$/s.exec(flags[index - 1] === "-s" ? `-s${flag}` : flag) ?? [];
    if (flag === "-r") options.isPartial = true;
    else if (flag.startsWith("-fsanitize=")) options.warnings += `wasm-ld: warning: ${flag} has no effect here\n`;
    else if (/^(-g|--profiling)/.test(flag)) options.keepsNames = flag !== "-g0";
    else if (flag.startsWith("-Wl,")) options.linkerFlags.push(...flag.split(",").slice(1).filter(leavesNames));
    else if (setting && SIZES[setting]) options.linkerFlags.push(`${SIZES[setting]}=${sizeOf(setting, value)}`);
    else if (setting && !NEEDLESS.test(setting))
      options.warnings += `wasm-ld: warning: -s${setting} has no effect here\n`;
  }
  return options;
}

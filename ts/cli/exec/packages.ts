// How a build asks where ncurses is: pkg-config, and ncurses' own config script.
import { BuildError } from "../../compiler/machine/process.js";
import { CURSES_LIBRARIES } from "../driver/libraries.js";
import type { Job } from "../job.js";

const NCURSES_VERSION = "6.5.20250216";
/** What ncurses' own files give on Linux, and what programs that ask have come to rely on. */
const CFLAGS = "-D_DEFAULT_SOURCE -D_XOPEN_SOURCE=600";
const PKG_CONFIG_VERSION = "0.29.2";

export const PACKAGES: string[] = CURSES_LIBRARIES.filter((name) => !/^(curses|term)/.test(name));

/** The `.pc` file for a real pkg-config. */
export function packageFile(name: string): string {
  return `prefix=\${pcfiledir}/../..
libdir=\${prefix}/lib
includedir=\${prefix}/include

Name: ${name}
Description: ncurses for WebAssembly
Version: ${NCURSES_VERSION}
Libs: -l${name}
Cflags: ${CFLAGS}
`;
}

/** It serves where the machine has no pkg-config. It knows only ncurses. */
export function pkgConfig(job: Job): void {
  const { args } = job.call;
  const asks = (option: RegExp): boolean => args.some((word) => option.test(word));
  if (asks(/^--version$/)) job.print(PKG_CONFIG_VERSION);
  if (asks(/^--(version|atleast-pkgconfig-version.*)$/)) return;
  const words = args.filter((word) => !word.startsWith("-")).flatMap((word) => word.split(/[\s,<>=!]+/));
  const names = words.filter((word) => /^\D/.test(word));
  const missing = names.find((name) => !PACKAGES.includes(name));
  if (missing !== undefined || names.length === 0) {
    job.status = 1;
    if (asks(/^--(exists|silence-errors)$/) && !asks(/^--print-errors$/)) return;
    throw new BuildError(`pkg-config: no package ${missing ?? "was named"} is built for WebAssembly`);
  }
  if (asks(/^--modversion$/)) job.print(NCURSES_VERSION);
  const libraries = asks(/^--libs(-only-l)?$/) ? names.map((name) => `-l${name}`) : [];
  const flags = asks(/^--cflags(-only-other)?$/) ? [CFLAGS] : [];
  if (asks(/^--(libs|cflags|variable)/)) job.print([...flags, ...libraries].join(" "));
}

export function ncursesConfig(job: Job): void {
  const prefix = job.call.env.NCURSES_WASM_PREFIX ?? "";
  const answers: Record<string, string> = {
    "--version": NCURSES_VERSION,
    "--abi-version": "6",
    "--mouse-version": "2",
    "--cflags": CFLAGS,
    "--cflags-only-I": "",
    "--cflags-only-other": CFLAGS,
    "--libs": "-lncursesw",
    "--libs-only-L": "",
    "--libs-only-l": "-lncursesw",
    "--libs-only-other": "",
    "--prefix": prefix,
    "--exec-prefix": prefix,
    "--includedir": `${prefix}/include`,
    "--libdir": `${prefix}/lib`,
  };
  for (const option of job.call.args) {
    if (!Object.hasOwn(answers, option)) throw new BuildError(`${job.call.tool} has no option ${option}`);
    job.print(answers[option] as string);
  }
}

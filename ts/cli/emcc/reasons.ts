// What in a command, its messages or its objects calls for emcc. Each reason is a phrase for a message.
import { symbolsOf } from "../../compiler/wasm/objects.js";
import { IMPOSSIBLE_CALLS } from "../../runtime/format.js";
import type { LinkedProgram } from "../artifacts.js";
import type { Build } from "../driver/build.js";
import { headersOf, objectsIn, packageVersion } from "./objects.js";
import { runtimeNamesIn, scriptsOf } from "./scripts.js";

/** These change what a program does, even one that links without them. */
const CHANGING = [
  /^--((extern-)?(pre|post)-js|js-(library|transform))[ =]/,
  /^-s(SAFE_HEAP|DETERMINISTIC|CASE_INSENSITIVE_FS|NODERAWFS|PRINTF_LONG_DOUBLE|JS_MATH)(=[^0]|$)/,
];
/** The search for leaks alone cannot start on our runtime. */
const SANITIZER = /^-fsanitize=(?!leak$)/;
/** These bring headers or functions, and so matter only to a build that fails without them. */
const SUPPLYING = /^(--js-library|--bind|--use-port|-l.+\.js$|-s(USE_(?!PTHREADS)|FETCH|STB_IMAGE)|-m(s?sse|avx|fpu))/;
const FORGIVING = /^-s(ERROR|WARN)_ON_UNDEFINED_SYMBOLS=0$/;

/** In our messages, what no program that is meant for Linux asks for. */
const ONLY_EMSCRIPTEN = [
  /undefined symbol: (_*(?:emscripten|em_|embind|emval|emmalloc|wasmfs).*)/g,
  /a program cannot use (EM_ASYNC_JS)/g,
  /'(emscripten\/.+)' file not found/g,
  /cannot find the library (-l(?:embind|html5|fetch))\b/g,
];
/** The libraries that Emscripten imitates. A build for Linux may be asking whether the real ones are there. */
const IMITATED = [
  /undefined symbol: ((?:SDL_|Mix_|TTF_|IMG_|uuid_|e?gl[A-Z]|glut|glfw|glew|alc?[A-Z]|wgpu|X[A-Z][a-z]|_Unwind_|__\w*san\w*_).*)/g,
  /undefined symbol: (dysize|strptime_l|gethostbyname_r|\w+protoent|\w+Color|\w+RGBA|\w*zoomSurface)$/gm,
  /'((?:AL|EGL|GL\w*|KHR|SDL\w*|X11|sanitizer|uuid|webgl|webgpu)\/.+|SDL\w*\.h)' file not found/g,
  /cannot find the library (-l(?:E?GL\w*|SDL\w*|X11|uuid|openal|glut|glfw3?))\b/g,
];
/** Not the linker's, as a misspelt name is not worth compiling ncurses for. */
const OTHER_ERROR = /^(?!.*wasm-ld|ncurses-wasm: ).*error: .*|cannot find the library -l[^\s.]+/m;
/** Format 1 links these, but they fail there or never call back. */
const ONLY_FORMAT_2 =
  /^(pthread_create|thrd_create|timer_create|sig(timed)?wait(info)?|emscripten_set_main_loop(_arg)?)$/;
/** These do less there, or else reach the real machine. A program that works is worth more than a sanitizer's checks. */
const BETTER_IN_FORMAT_2 = new RegExp(
  `^(u?alarm|setitimer|pipe2?|link|get(pw|gr)(nam|[ug]id|ent)(_r)?|set(e|re|res)?[ug]id|${IMPOSSIBLE_CALLS.join("|")})$`,
);

const found = (patterns: RegExp[], messages: string): string[] =>
  patterns.flatMap((pattern) => Array.from(messages.matchAll(pattern), ([, what]) => what as string));

function optionsOf({ forEmcc, linkFlags }: Build): string[] {
  return [...forEmcc.map((words) => words.join(" ")), ...linkFlags];
}

/** Under `exec`, a sanitizer is a Makefile's habit on Linux, and not worth all that format 1 lacks. */
export function changingOptions(build: Build): string[] {
  const patterns = build.isShim ? CHANGING : [...CHANGING, SANITIZER];
  return optionsOf(build).filter((option) => patterns.some((pattern) => pattern.test(option)));
}

export function supplyingOptions(build: Build): string[] {
  // A test for a function would always find it.
  return optionsOf(build).filter((option) => SUPPLYING.test(option) || (FORGIVING.test(option) && !build.probe));
}

export function otherError(messages: string): string | undefined {
  return OTHER_ERROR.exec(messages)?.[0];
}

/** What Emscripten may have, and a build that failed with these messages lacked. */
export function missingParts(build: Build, messages: string): string[] {
  const imitated = build.isShim || build.probe ? [] : found(IMITATED, messages);
  return [...new Set([...supplyingOptions(build), ...found(ONLY_EMSCRIPTEN, messages), ...imitated])];
}

/** A script of an object that the link left out is not in the module. */
export function scriptNeeds(build: Build, { inputs, wasm }: LinkedProgram): string[] {
  const scripts = objectsIn(build, inputs).flatMap(({ bytes }) => scriptsOf(bytes));
  const names = new Set(scripts.filter((script) => wasm.includes(script)).flatMap(runtimeNamesIn));
  return names.size ? [`the use of ${[...names].join(", ")} in EM_ASM or EM_JS`] : [];
}

/** Their `time_t`, `struct stat` and C++ classes may not be those of the package's libraries. */
export function foreignObjects(build: Build, { inputs }: LinkedProgram): string[] {
  const foreign = objectsIn(build, inputs).find(({ bytes }) => headersOf(bytes) === "another Emscripten's");
  return foreign
    ? [`${foreign.name} (whose types may not be those of the package's Emscripten ${packageVersion()})`]
    : [];
}

/** A function of the system's that counts for more than these reasons to leave format 2. */
export function callOfFormat2(build: Build, { inputs }: LinkedProgram, reasons: string[]): string | undefined {
  const isOnlySanitized = reasons.every((reason) => SANITIZER.test(reason));
  const symbols = objectsIn(build, inputs).flatMap(({ bytes }) => symbolsOf(bytes));
  const own = new Set(symbols.filter(({ isDefined }) => isDefined).map(({ name }) => name));
  const counts = (name: string): boolean =>
    ONLY_FORMAT_2.test(name) || (isOnlySanitized && BETTER_IN_FORMAT_2.test(name));
  return symbols.find(({ name }) => !own.has(name) && counts(name))?.name;
}

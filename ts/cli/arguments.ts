import { UsageError } from "./help.js";

/** A `cc` command line, as far as it matters here. */
export interface Invocation {
  /** Whether it makes a program, as opposed to an object file or text. */
  links: boolean;
  hasInput: boolean;
  hasCpp: boolean;
  output?: string;
  /** For emcc: all but `-o` and the flags that name a native ncurses. */
  rest: string[];
}

const CURSES_LIBRARY = /^(n?curses|tinfo|termcap|termlib|panel|menu|form)w?$/;
const NATIVE_HEADERS = /^\/usr\/(local\/)?include\/ncursesw?\/?$/;
const STOPS_BEFORE_LINK = new Set(["-c", "-E", "-S", "-M", "-MM", "-r", "-shared", "-fsyntax-only"]);
const TAKES_VALUE =
  /^(-[oIDULlxsuz]|-M[FTQ]|-include|-isystem|-iquote|-idirafter|-imacros|-X(linker|clang)|--(embed|preload|exclude)-file|--(pre|post)-js|--js-library)$/;

export function parseInvocation(args: readonly string[]): Invocation {
  const result: Invocation = { links: true, hasInput: false, hasCpp: false, rest: [] };
  const queue = [...args];
  for (let word = queue.shift(); word !== undefined; word = queue.shift()) {
    // To cc a bare -s strips symbols; to emcc it starts a setting.
    if (word === "-s" && !/^[A-Z][A-Z\d_]*(=|$)/.test(queue[0] ?? "")) continue;
    if (TAKES_VALUE.test(word) && queue.length === 0) throw new UsageError(`${word} needs a value`, "cc ");
    const [flag, value = ""] = TAKES_VALUE.test(word)
      ? [word, queue.shift()]
      : /^-[olI]./.test(word)
        ? [word.slice(0, 2), word.slice(2)]
        : [word];
    if (flag === "-o") result.output = value;
    else if ((flag === "-l" && CURSES_LIBRARY.test(value)) || (flag === "-I" && NATIVE_HEADERS.test(value))) continue;
    else if (flag === "-l" || flag === "-I") result.rest.push(flag + value);
    // The output is one file, so data goes inside it.
    else if (flag === "--preload-file") result.rest.push("--embed-file", value);
    else if (TAKES_VALUE.test(flag)) result.rest.push(flag, value);
    // emcc changes its whole runtime when it sees these names.
    else result.rest.push(/^conftest\.c(pp)?$/.test(word) ? `./${word}` : word);
    const isInput = word === "-" || !word.startsWith("-");
    result.links &&= !STOPS_BEFORE_LINK.has(word);
    result.hasInput ||= isInput;
    result.hasCpp ||= (isInput && /\.(cc|cpp|cxx|c\+\+|C)$/.test(word)) || (flag === "-x" && value === "c++");
  }
  return result;
}

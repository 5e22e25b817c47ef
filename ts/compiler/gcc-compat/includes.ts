// glibc's and libstdc++'s headers include others that ours do not, and programs use what comes with them unawares.
import { withoutColour } from "./text.js";

/** What a header brings that programs forget to ask for. */
const BROUGHT_BY: [string, RegExp][] = [
  ["sys/types.h", /^(u_?(int|long|short)|u_char|u_int\d+_t|(ssize|off|pid|mode|uid|gid|dev|ino|caddr|useconds)_t)$/],
  ["stdint.h", /^u?int(\d+|ptr|max)_t$/],
  ["sys/select.h", /^(fd_set|timeval|sigset_t|select|FD_[A-Z]+)$/],
  ["time.h", /^(time|clock|time_t|clock_t|timespec|nanosleep|localtime|strftime|CLOCKS_PER_SEC)$/],
  ["locale.h", /^(setlocale|LC_[A-Z]+)$/],
  ["pthread.h", /^(pthread|PTHREAD)_\w+$/],
  ["endian.h", /^(BYTE_ORDER|(BIG|LITTLE)_ENDIAN|[bl]e\d\dtoh|hto[bl]e\d\d)$/],
  ["errno.h", /^errno$/],
  ["stdarg.h", /^va_(list|start|arg|end)$/],
];
const UNKNOWN_NAME =
  /error: (?:unknown type name |use of undeclared identifier |variable has incomplete type )'(?:struct )?(\w+)'/g;
const UNKNOWN_IN_STD =
  /error: (no \w+ named '\w+' in namespace 'std'|implicit instantiation of undefined template 'std::)/;

/** The headers that clang's errors show to be missing. */
export function forgottenIncludes(messages: string): string[] {
  const text = withoutColour(messages);
  const names = Array.from(text.matchAll(UNKNOWN_NAME), ([, name = ""]) => name);
  const headers = BROUGHT_BY.flatMap(([header, brings]) => (names.some((name) => brings.test(name)) ? header : []));
  return [...headers, ...(UNKNOWN_IN_STD.test(text) ? ["bits/stdc++.h"] : [])];
}

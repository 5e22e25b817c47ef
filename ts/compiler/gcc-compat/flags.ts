// Makes clang take a program as gcc 12 does on Linux.

/** Our own flag, for a note on each thing that is mended. */
export const LIST_REPAIRS: string = "--list-repairs";

const LINUX = ["-D__linux__=1", "-D__linux=1", "-D__gnu_linux__=1"];

/** What gcc lets pass, or only warns of, and clang refuses. Each clang knows only some of these names. */
const ONLY_WARNINGS = {
  c: [
    "implicit-function-declaration",
    "implicit-int",
    "int-conversion",
    "incompatible-pointer-types",
    "incompatible-function-pointer-types",
    "return-type",
    "return-mismatch",
  ],
  cpp: ["c++11-narrowing", "register", "reserved-user-defined-literal", "non-pod-varargs", "enum-constexpr-conversion"],
};
const SILENT = ["unknown-warning-option", "unused-command-line-argument", "invalid-source-encoding"];

/** Goes before the user's flags, which may replace any of them. */
export function gccFlags(cpp: boolean): string[] {
  return [
    ...LINUX,
    // glibc lacks these, so programs bring their own.
    "-fno-builtin-strlcpy",
    "-fno-builtin-strlcat",
    ...SILENT.map((name) => `-Wno-${name}`),
    ...ONLY_WARNINGS[cpp ? "cpp" : "c"].map((name) => `-Wno-error=${name}`),
    // A C++ function that ends without its `return` would trap.
    ...(cpp ? ["-std=gnu++17", "-fno-strict-return"] : ["-std=gnu17", "-Wno-deprecated-non-prototype"]),
  ];
}

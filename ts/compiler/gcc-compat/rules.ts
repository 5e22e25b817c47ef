// What gcc takes and no flag makes clang take, and how to say the same in clang's terms. A rule keeps the meaning that
// gcc gives, the lines and the strings. What it cannot keep it leaves, and clang's error then stands.

export interface Rule {
  /** For the list of what was mended. */
  description: string;
  message: RegExp;
  /** The files that it is for, if not all. */
  file?: RegExp;
  /** What must come just before the error's place. */
  before?: RegExp;
  /** What leads up to that place and belongs to what is replaced. */
  lead?: RegExp;
  /** What to replace, from there on. */
  find: RegExp;
  replace(...groups: string[]): string;
}

const GAP = String.raw`(?:\s|/\*[^]*?\*/|//.*)*`;
const AFTER_LABEL = new RegExp(String.raw`(?:\bcase\b.*|(?:^|[;{}\n])\s*\w+\s*):${GAP}$`);

/** As in gcc, the last four bytes make an `int`. */
function multibyteValue(_: string, bytes: string): string {
  return `(${Array.from(bytes).reduce((value, byte) => (value << 8) | byte.charCodeAt(0), 0)})`;
}

/**
 * A second declarator fills the array. Its first element is that of a one-element array with the same initialiser, and
 * the others are value-initialised, which is not always to zero. Elements that cannot be copied so are refused.
 */
function filledArray(_: string, name: string, sizes: string, equals: string, value: string): string {
  const depth = sizes.split("[").length - 1;
  const steps = [
    `typedef __typeof__(${name}${"[0]".repeat(depth)}) __element`,
    "_Static_assert(__is_trivial(__element))",
    `__element __first${"[1]".repeat(depth)}${equals}${value}, __other[1] = {}`,
    `for (__SIZE_TYPE__ __at = 0; __at < sizeof ${name}; __at += sizeof __other)` +
      ` __builtin_memcpy((char *)${name} + __at, __at ? (void *)__other : (void *)__first, sizeof __other)`,
    "nullptr",
  ];
  return `${name}${sizes}, *__filled_${name} __attribute__((unused)) = ({ ${steps.join("; ")}; })`;
}

/** The parameter gets the type that clang wants, and its name goes to a variable of the type that it had. */
function mainWithArgv(_: string, start: string, type: string, declarator: string, rest: string): string {
  const name = /\w+/.exec(declarator)?.[0];
  const variable = rest.endsWith("{") ? ` ${type} *${name} __attribute__((unused)) = (${type} *)__argv;` : "";
  return `${start}char **__argv${declarator.replace(/[^\n]/g, "")}${rest}${variable}`;
}

export const RULES: readonly Rule[] = [
  {
    description: "an empty statement follows the label",
    message: /^(expected (expression|statement)|label at end of)/,
    before: AFTER_LABEL,
    find: /^(?=[\w\s}/])/,
    replace: () => ";",
  },
  {
    description: "a function that is called before it is declared is taken to be void",
    message: /^previous implicit declaration/,
    find: /^\w+/,
    replace: (name) => `({ void ${name}(); ${name}; })`,
  },
  // Our headers declare more than glibc's and a narrow curses' do, such as `strlcpy` and `key_name`, and some with
  // other types.
  {
    description: "this declaration gives way to the program's own",
    message:
      /^previous \w+ is here: (conflicting types|static declaration|redefinition of .* as different|functions that differ|declaration of .* different language|.*exception specification)/,
    file: /sysroot[\\/]include[\\/](?!c\+\+)/,
    find: /^\w+/,
    replace: (name) => `__replaced_${name}`,
  },
  {
    description: "a character of several bytes is an int",
    message: /^character too large for enclosing/,
    find: /^'([\x80-\xff]{2,})'/,
    replace: multibyteValue,
  },
  {
    description: "main returns an int",
    message: /^(C\+\+ requires a type specifier|a type specifier is required)/,
    find: /^main\b/,
    replace: () => "int main",
  },
  {
    description: "the second parameter of main is converted to the type that it is declared with",
    message: /^second parameter of 'main'/,
    find: new RegExp(
      String.raw`^(main\s*\([^,)]*,\s*)((?:const[ \t]+)?char)\b(\s*(?:\*\s*\w+|\w+\s*\[\s*\]))(\s*\)${GAP}[{;])`,
    ),
    replace: mainWithArgv,
  },
  {
    description: "an array of variable length is filled after it is declared",
    message: /^variable-sized object may not be initialized/,
    // clang points into the brackets.
    lead: /\w+(?:\s*\[[^[\]]*\])*\s*\[[^[\]]*$/,
    find: /^(\w+)((?:\s*\[[^[\]\n]+\])+)(\s*=?)([\s{]*\{[^{},;]*(?:\}\s*)*\}|\s*"")(?=\s*[,;])/,
    replace: filledArray,
  },
];

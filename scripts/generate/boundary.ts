// The TypeScript side of the wasm boundary: see wasm/README.md.
import { BuildError } from "../../ts/compiler/machine/process.js";
import type { CEnum, CFunction, Declarations } from "./declarations.js";

/** The declarations of each part that the boundary is made from. */
export type Parts = Record<"ncurses" | "common" | "facade" | "program", Declarations>;

const HEADING = "// Generated from the declarations in wasm/ and in ncurses' headers: see wasm/README.md.\n";

const camelCase = (name: string): string => name.toLowerCase().replace(/_(.)/g, (_, next) => next.toUpperCase());
const isBool = (type: string): boolean => /^(const )?(_Bool|bool)$/.test(type);
/** C passes these through memory, in a way that TypeScript has no use for. */
const isAggregate = (type: string): boolean => /^(const )?(struct|union) [^*]*$/.test(type);
const numberType = (type: string): string => (/(long long|int64_t)$/.test(type) ? "bigint" : "number");

/** One of each name. Two that differ would be a trap at run time. */
function distinct<T>(all: T[], nameOf: (item: T) => string, shapeOf: (item: T) => unknown): T[] {
  const byName = new Map<string, T>();
  for (const item of all) {
    const first = byName.get(nameOf(item)) ?? item;
    if (String(shapeOf(first)) !== String(shapeOf(item)))
      throw new BuildError(`wasm/ declares ${nameOf(item)} in two different ways`);
    byName.set(nameOf(item), first);
  }
  return [...byName.keys()].sort().map((name) => byName.get(name) as T);
}

function distinctFunctions(functions: CFunction[]): CFunction[] {
  return distinct(
    functions,
    ({ name }) => name,
    ({ parameters }) => parameters.map(({ type }) => type),
  );
}

export function exportedFunctions({ ncurses, common, facade }: Parts): CFunction[] {
  const all = distinctFunctions([...ncurses.exports, ...common.exports, ...facade.exports]);
  return all.filter(({ parameters, result }) => ![result, ...parameters.map(({ type }) => type)].some(isAggregate));
}

/** ncurses' headers name no parameters, so the C prototype stands above each. */
function method(declared: CFunction, bool: { parameter: string; result: string }): string {
  const { name, parameters, result, variadic } = declared;
  const list = parameters.map(({ name: given, type }, index) => {
    const label = given && !/^(function|new|in|class|this|var|delete)$/.test(given) ? camelCase(given) : `p${index}`;
    return `${label}: ${isBool(type) ? bool.parameter : numberType(type)}`;
  });
  if (variadic) list.push("varargs: number");
  const special: Record<string, string> = { void: "void", _Noreturn: "never" };
  const returned = special[result] ?? (isBool(result) ? bool.result : numberType(result));
  const prototype = `${result} ${name}(${parameters.map(({ type }) => type).join(", ")}${variadic ? ", ..." : ""})`;
  return `  /** \`${prototype}\` */\n  ${name}: (${list.join(", ")}) => ${returned};`;
}

function hostInterface(doc: string, name: string, imports: CFunction[]): string {
  const methods = distinctFunctions(imports).map((each) => method(each, { parameter: "boolean", result: "boolean" }));
  return `/** ${doc} */\nexport interface ${name} {\n${methods.join("\n")}\n}\n`;
}

/** The source of `ts/base/generated/wasm.ts`. */
export function generateWasmTypes(parts: Parts): string {
  const { common, facade, program } = parts;
  const methods = exportedFunctions(parts).map((each) => method(each, { parameter: "number", result: "number" }));
  const programImports = distinctFunctions([...common.imports, ...program.imports]);
  return `${HEADING}
/** What ncurses.wasm exports. */
export interface Wasm {
  memory: WebAssembly.Memory;
  stackPointer: WebAssembly.Global;
${methods.join("\n")}
}

${hostInterface("What wasm/common imports.", "DeviceHost", common.imports)}
${hostInterface("What ncurses.wasm imports.", "FacadeHost", [...common.imports, ...facade.imports])}
${hostInterface("What a C program imports.", "ProgramHost", programImports)}
export const PROGRAM_HOST_FUNCTIONS = ${JSON.stringify(programImports.map(({ name }) => name))} as const;
`;
}

function enumSource({ tag, members }: CEnum): string {
  if (tag.endsWith("_constants")) return members.map(([name, value]) => `export const ${name} = ${value};\n`).join("");
  const subject = tag.slice("nw_".length);
  const name = camelCase(`_${subject}`);
  const prefix = new RegExp(`^${subject}_`, "i");
  return `export const ${name} = {
${members.map(([member, value]) => `  ${camelCase(member.replace(prefix, ""))}: ${value},`).join("\n")}
} as const;
export type ${name} = (typeof ${name})[keyof typeof ${name}];
`;
}

/** The source of `ts/base/generated/enums.ts`. */
export function generateEnums(parts: Parts): string {
  const all = Object.values(parts).flatMap(({ enums }) => enums);
  const enums = distinct(
    all,
    ({ tag }) => tag,
    ({ members }) => members,
  );
  return [HEADING, ...enums.map(enumSource)].join("\n");
}

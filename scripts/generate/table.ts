import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { BuildError } from "../../ts/compiler/machine/process.js";
import { inProject } from "../paths.js";

export type Parameter =
  | { role: "constant"; code: string }
  | { role: "output"; kind: string }
  | { role: "converted"; name: string; kind: string }
  /** `name` may start with `...` or end with `?`. */
  | { role: "raw"; name: string; type: string };

/** One function of `screen.c`. The table's format is described in ts/curses/bindings/table/README.md. */
export interface Entry {
  name: string;
  /** The table file that it is from, without the extension. */
  topic: string;
  /** Where the first argument of the C function comes from, if the entry is one of a family. */
  window?: "stdscr" | "argument";
  moves: boolean;
  parameters: Parameter[];
  result: string;
  /** `parts` are the first arguments of a TypeScript function: the session, or what it uses of that. */
  target: { c: string } | { typescript: string; parts: string; type: string };
  after: string[];
  doc: string;
}

const TABLE = inProject("ts/curses/bindings/table");
const LINE =
  /^(?:(w|mv) )?(\w+)\((.*?)\)(?: (\w+))?(?: = (\w+)| => ([\w.]+)(?:\((.*?)\))?: (.+?))?((?: \+\w+)*) # (.+)$/;

function parseParameter(text: string): Parameter {
  if (text.startsWith("&")) return { role: "output", kind: text.slice(1) };
  const [, name, kind] = /^([.\w?]+):(.+)$/.exec(text) ?? [];
  if (!name || !kind) return { role: "constant", code: text };
  return kind.startsWith("{") ? { role: "raw", name, type: kind.slice(1, -1) } : { role: "converted", name, kind };
}

function parseLine(line: string, topic: string): Entry[] {
  const [, forms, name, parameters, result = "int", c, typescript, parts = "session", type, after, doc] =
    LINE.exec(line) ?? [];
  if (!name || !doc) throw new BuildError(`${topic}.def: cannot read the line: ${line}`);
  const entry: Entry = {
    name,
    topic,
    moves: false,
    parameters: parameters ? parameters.split(", ").map(parseParameter) : [],
    result,
    target: typescript && type ? { typescript, parts, type } : { c: c ?? (forms ? `w${name}` : name) },
    after: after?.match(/\w+/g) ?? [],
    doc,
  };
  if (!forms) return [entry];
  const still: Entry[] = [
    { ...entry, window: "stdscr" },
    { ...entry, name: `w${name}`, window: "argument" },
  ];
  const moving = still.map((form) => ({
    ...form,
    name: `mv${form.name}`,
    moves: true,
    doc: `Moves the cursor first. ${doc}`,
  }));
  return forms === "mv" ? [...still, ...moving] : still;
}

type GivenParameter = Extract<Parameter, { name: string }>;

/** What the caller passes: the window and position of the entry's form, and then the line's own parameters. */
export function givenParameters({ window, moves, parameters }: Entry): GivenParameter[] {
  const converted = (name: string, kind: string): GivenParameter => ({ role: "converted", name, kind });
  return [
    ...(window === "argument" ? [converted("win", "window")] : []),
    ...(moves ? [converted("y", "int"), converted("x", "int")] : []),
    ...parameters.filter((parameter) => "name" in parameter),
  ];
}

export function readTable(): Entry[] {
  const files = readdirSync(TABLE).filter((file) => file.endsWith(".def"));
  return files.sort().flatMap((file) =>
    readFileSync(join(TABLE, file), "utf8")
      .split("\n")
      .filter(Boolean)
      .flatMap((line) => parseLine(line, file.slice(0, -".def".length))),
  );
}

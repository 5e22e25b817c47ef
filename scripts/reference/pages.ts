// Lays out the API reference. As it holds every public signature, it is also the report that CI compares.
import { HELP } from "../../ts/cli/help.js";
import { signatures } from "../generate/bindings.js";
import { type Entry, readTable } from "../generate/table.js";
import { type Export, type Member, readExports } from "./declarations.js";

interface Page {
  file: string;
  title: string;
  sections: string[];
}

const MAIN = "ncurses-wasm";
const CLASS_PAGES = [
  { file: "screen.md", title: "Screen", names: ["Screen"] },
  { file: "window.md", title: "Window", names: ["Window"] },
  { file: "widgets.md", title: "Panels, menus and forms", names: "Panel Menu Item Form Field FieldType".split(" ") },
];
const WIDGET_TOPICS = ["panel", "menu", "form"];

const heading = (title: string, ...parts: string[]): string => [`## ${title}`, ...parts].filter(Boolean).join("\n\n");
const isCConstant = ({ kind, name }: Export): boolean => kind === "constant" && name !== "LIMITS" && name !== "wasm";

function table(members: Member[]): string {
  const rows = members.map((member) =>
    [member.signatures.map((signature) => `\`${signature}\``).join("<br>"), member.doc]
      .map((cell) => cell.replaceAll("|", "\\|"))
      .join(" | "),
  );
  return rows.length ? ["| Signature | |", "| --- | --- |", ...rows.map((row) => `| ${row} |`)].join("\n") : "";
}

function sectionsOf(exports: Export[]): string[] {
  const plain = (title: string, kind: Export["kind"]): string[] => {
    const chosen = exports.filter((each) => each.kind === kind);
    return chosen.length ? [heading(title, table(chosen))] : [];
  };
  const withMembers = (kind: Export["kind"]): string[] =>
    exports
      .filter((each) => each.kind === kind)
      .map(({ name, doc, members }) => heading(`${kind} ${name}`, doc, table(members)));
  return [
    ...plain("Functions", "function"),
    ...plain("Values", "constant"),
    ...withMembers("class"),
    ...withMembers("interface"),
    ...plain("Types", "type"),
  ];
}

/** The constants, a row for each prefix and type. */
function constantsSection(constants: Export[]): string {
  const groups = new Map<string, string[]>();
  for (const { name, signatures } of constants) {
    const type = /^\w+: (.*)/.exec(signatures[0] ?? "")?.[1] ?? "number";
    const group = `\`${/^[A-Z]+/.exec(name)?.[0]}\` | \`${type}\``;
    groups.set(group, [...(groups.get(group) ?? []), `\`${name}\``]);
  }
  const rows = Array.from(groups, ([group, names]) => `| ${group} | ${names.join(" ")} |`);
  return ["| Prefix | Type | Names |", "| --- | --- | --- |", ...rows].join("\n");
}

/** A section for each topic, and a row for each family. */
function cSections(entries: Entry[]): string[] {
  return [...new Set(entries.map(({ topic }) => topic))].map((topic) => {
    const heads = entries.filter((entry) => entry.topic === topic && entry.window !== "argument" && !entry.moves);
    const family = (head: Entry): Member => ({
      signatures: entries.filter(({ parameters }) => parameters === head.parameters).flatMap(signatures),
      doc: head.doc,
    });
    return heading(topic, table(heads.map(family)));
  });
}

function allPages(): Page[] {
  const entries = readExports();
  const main = entries.get(MAIN) as Export[];
  const elsewhere = CLASS_PAGES.flatMap(({ names }) => names);
  const functions = readTable();
  const isWidget = ({ topic }: Entry): boolean => WIDGET_TOPICS.includes(topic);
  const commands = Object.values(HELP).map((help) => `\`\`\`text\n${help}\n\`\`\``);
  return [
    {
      file: "main.md",
      title: `\`${MAIN}\``,
      sections: sectionsOf(main.filter((each) => !elsewhere.includes(each.name) && !isCConstant(each))),
    },
    ...CLASS_PAGES.map(({ names, ...page }) => ({
      ...page,
      sections: names.flatMap((name) => sectionsOf(main.filter((each) => each.name === name))),
    })),
    { file: "constants.md", title: "Constants", sections: [constantsSection(main.filter(isCConstant))] },
    { file: "c-curses.md", title: "`screen.c`: curses", sections: cSections(functions.filter((f) => !isWidget(f))) },
    {
      file: "c-widgets.md",
      title: "`screen.c`: form, menu and panel",
      sections: cSections(functions.filter(isWidget)),
    },
    ...[...entries]
      .filter(([name]) => name !== MAIN)
      .map(([name, exports]) => ({
        file: `${name.split("/")[1]}.md`,
        title: `\`${name}\``,
        sections: sectionsOf(exports),
      })),
    { file: "command.md", title: "The command line", sections: commands },
  ];
}

/** The text of each file in `docs/api`, by name. */
export function referencePages(): Record<string, string> {
  const pages = allPages();
  const index: Page = {
    file: "README.md",
    title: "API reference",
    sections: [
      "`[y, x,]` in a signature is an optional position to move to first.",
      pages.map(({ file, title }) => `- [${title}](${file})`).join("\n"),
    ],
  };
  const note = "<!-- Written by `make reference` from the doc comments. -->";
  return Object.fromEntries(
    [index, ...pages].map(({ file, title, sections }) => [file, `${[note, `# ${title}`, ...sections].join("\n\n")}\n`]),
  );
}

// Whose headers an object was compiled with, and the second copy of an object that only emcc's link uses.
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { emscriptenVersion } from "../../compiler/emscripten/emcc.js";
import { sha256 } from "../../compiler/machine/cache.js";
import { isArchive, type Member } from "../../compiler/wasm/archive.js";
import { Reader } from "../../compiler/wasm/binary.js";
import { sectionsOf, shareThreadData } from "../../compiler/wasm/objects.js";
import { customSection, readSections, type Section, writeSections } from "../../compiler/wasm/sections.js";
import { membersIn, writeArchive } from "../archives.js";
import type { Build } from "../driver/build.js";
import { COMPILER_FILES } from "../installation.js";

const SYSROOT = join(COMPILER_FILES, "sysroot");
/** The last section of an object: the SHA-256 of the rest in hexadecimal, as a name, and then what emcc compiled. */
const COPY = "ncurses-wasm.emcc";

function sectionText(object: Uint8Array, name: string): string {
  return Buffer.from(sectionsOf(object).find((section) => section.name === name)?.content ?? []).toString("latin1");
}

/** The version that the `producers` section gives after the name, which may be "Debian clang". */
function clangOf(object: Uint8Array): string | undefined {
  const text = sectionText(object, "producers");
  const at = text.indexOf("clang");
  return at < 0 ? undefined : new Reader(Buffer.from(text, "latin1"), at + "clang".length).name();
}

/** No version of emcc has the features of ts/compiler/target.ts: those with the first two also have the third. */
function isFromOurCompile(object: Uint8Array): boolean {
  const features = sectionText(object, "target_features");
  return /atomics/.test(features) && /nontrapping-fptoint/.test(features) && !/multivalue/.test(features);
}

/** Nothing for an object that does not say who made it, such as one from assembly. */
export function headersOf(object: Uint8Array): "the package's" | "another Emscripten's" | undefined {
  if (isFromOurCompile(object)) return "the package's";
  const clang = clangOf(object);
  if (clang === undefined) return undefined;
  return clang === clangOf(readFileSync(join(SYSROOT, "lib/runtime.o"))) ? "the package's" : "another Emscripten's";
}

/** That of the Emscripten whose headers and libraries the package has. */
export function packageVersion(): string {
  const header = readFileSync(join(SYSROOT, "include/emscripten/version.h"), "utf8");
  return Array.from(header.matchAll(/__EMSCRIPTEN_(?:major|minor|tiny)__ (\d+)/gi), ([, number]) => number)
    .slice(0, 3)
    .join(".");
}

export async function emccHasOtherHeaders(): Promise<boolean> {
  return (await emscriptenVersion()) !== packageVersion();
}

/** Each object of these objects and archives, with a name for messages. */
export function objectsIn({ job }: Build, paths: readonly string[]): Member[] {
  return paths.flatMap((path) => {
    const [name, bytes] = [basename(path), job.read(path)];
    if (!isArchive(bytes)) return { name, bytes };
    return membersIn(bytes, path).map((member) => ({ ...member, name: `${name}(${member.name})` }));
  });
}

export function withCopy(object: Uint8Array, copy: Uint8Array): Uint8Array {
  const sections = readSections(object);
  const digest = Buffer.from(sha256(writeSections(sections)));
  return writeSections([...sections, customSection(COPY, Uint8Array.of(digest.length), digest, copy)]);
}

/** A partial link carries the section into an object that holds more than the copy does. The digest tells. */
function copyIn(sections: Section[]): Buffer | undefined {
  const last = sections.at(-1);
  if (last?.name !== COPY) return undefined;
  const reader = new Reader(last.content);
  const [, digest] = [reader.name(), reader.name()];
  const isWhole = digest === sha256(writeSections(sections.slice(0, -1)));
  return isWhole ? Buffer.from(last.content.subarray(reader.at)) : undefined;
}

/**
 * Our code adds `__tls_base` to the address of each thread-local variable, and only our passes make that come out right.
 * So for emcc they become ordinary ones, as in its own compile. With no thread-local data in a link, the base is 0.
 */
function objectForEmcc(object: Uint8Array): Uint8Array {
  const copy = copyIn(sectionsOf(object));
  if (!copy && isFromOurCompile(object)) shareThreadData(object);
  return copy ?? object;
}

/** The path of an object or archive as emcc is to link it. */
export function inputForEmcc({ job, scratch }: Build, path: string): string {
  const bytes = job.read(path);
  const members = isArchive(bytes) ? membersIn(bytes, path) : undefined;
  if (!(members ?? [{ bytes }]).some((each) => isFromOurCompile(each.bytes))) return job.path(path);
  const changed = members?.map((member) => ({ ...member, bytes: objectForEmcc(member.bytes) }));
  const replaced = scratch(basename(path));
  job.write(replaced, changed ? writeArchive(changed) : objectForEmcc(bytes));
  return replaced;
}

import { basename, parse } from "node:path";
import { LIST_REPAIRS } from "../../compiler/gcc-compat/flags.js";
import type { Member } from "../../compiler/wasm/archive.js";
import { writeArchive } from "../archives.js";
import type { LinkedProgram } from "../artifacts.js";
import { filesToEmbed } from "../embed.js";
import type { Build } from "./build.js";
import { compileTo, isHeader } from "./compile.js";
import { type Binary, findLibrary, readBinary } from "./libraries.js";

/** Options of other linkers that are about shared libraries, the layout of a native file, or the order of archives. */
const NATIVE_WITH_VALUE =
  /^--?(z|R|h|rpath(-link)?|soname|version-script|dynamic-list|install_name|(compatibility|current)_version|exclude-libs|stack|dependency-file|retain-symbols-file)$/;
const NATIVE = [
  /^--?(z\w+|R.+|O\d|E|[()]|B(static|dynamic|symbolic.*)|static|(start|end)-group|(push|pop)-state|export-dynamic)$/,
  /^--?((no-)?(as-needed|undefined(-version)?|allow-shlib-undefined|relax|copy-dt-needed-entries)|(en|dis)able-.*)$/,
  /^--?(hash-style|build-id|sort-\w+|warn-\w+|icf|compress-debug-sections|dead_strip\w*|search_paths_first|headerpad\w*)(=.*)?$/,
];
/** Without it, the linker takes from an archive only the objects that the program uses. */
const WHOLE_ARCHIVE = /^--?(no-)?whole-archive$/;

/** Bitcode, which emcc makes with -flto, leaves setjmp and C++ exceptions for the linker to compile. */
export const LOWER_JUMPS = "-Wl,-mllvm,-enable-emscripten-sjlj,-mllvm,-enable-emscripten-cxx-exceptions";

function isNative(word: string): boolean {
  return NATIVE_WITH_VALUE.test(word.split("=")[0] as string) || NATIVE.some((pattern) => pattern.test(word));
}

/** Compiles the sources, and finds the rest. Returns nothing if a source has errors. */
async function gather(build: Build): Promise<{ binaries: Binary[]; flags: string[] } | undefined> {
  const { job, scratch, output = "a.out", compileFlags } = build;
  const binaries: Binary[] = [];
  const flags = [...build.linkFlags, ...(job.call.env.NCURSES_WASM_LIST_REPAIRS ? [LIST_REPAIRS] : [])];
  const target = compileFlags.includes("-MF") && !compileFlags.includes("-MT") ? ["-MT", output] : [];
  let whole = false;
  const unpack = ({ name, bytes }: Member): Binary => {
    const path = scratch(basename(name));
    job.write(path, bytes);
    return { path };
  };
  const add = (found: Binary[]): number =>
    binaries.push(...found.flatMap((binary) => (whole && binary.members?.map(unpack)) || binary));
  const queue = [...build.inputs];
  for (let input = queue.shift(); input; input = queue.shift()) {
    if (input.kind === "binary") add(readBinary(build, input.path));
    else if (input.kind === "library") add(findLibrary(build, input.name));
    else if (input.kind === "source") {
      const path = scratch(`${parse(input.path).name}.o`);
      if (!isHeader(input) && (await compileTo(build, input, path, target))) binaries.push({ path });
    } else if (WHOLE_ARCHIVE.test(input.word)) whole = !input.word.includes("no-");
    else if (NATIVE_WITH_VALUE.test(input.word)) queue.shift();
    else if (/^-L./.test(input.word)) build.libraryFolders.push(input.word.slice(2));
    else if (/^-l./.test(input.word)) add(findLibrary(build, input.word.slice(2)));
    else if (!isNative(input.word)) flags.push(`-Wl,${input.word}`);
  }
  if (binaries.some(({ hasBitcode }) => hasBitcode)) flags.push(LOWER_JUMPS);
  return job.status === 0 ? { binaries, flags } : undefined;
}

/** Writes an archive again, as the `ar` that made it may have left out the index. */
function indexed({ job, scratch }: Build, { path, members }: Binary): string[] {
  if (!members) return [path];
  if (members.length === 0) return [];
  const copy = scratch(basename(path));
  job.write(copy, writeArchive(members));
  return [copy];
}

/** Writes a library or a merged object. A program is returned, and not yet written. */
export async function link(build: Build): Promise<LinkedProgram | undefined> {
  const { job, toolchain, makes, probe, output = "a.out" } = build;
  const embed = filesToEmbed(job, build.embed, build.exclude);
  const gathered = await gather(build);
  if (!gathered) return;
  const { binaries, flags } = gathered;
  if (makes === "library") {
    // Nothing is loaded at run time, so a shared library is an archive, whatever its name.
    const members = binaries.flatMap(({ path, members }) => members ?? { name: basename(path), bytes: job.read(path) });
    job.write(output, writeArchive(members));
    return;
  }
  const merges = makes === "merged object";
  const inputs = binaries.flatMap((binary) => indexed(build, binary));
  const request = { inputs, flags: merges ? [...flags, "-r"] : flags, embed, cwd: job.call.cwd, probe };
  const { wasm, script, ...result } = await toolchain.link(request);
  if (!job.report(result) || !wasm) return;
  if (!merges) return { wasm: Buffer.from(wasm), script, inputs };
  job.write(output, wasm);
}

// Builds the site into build/site. --serve also serves it on loopback, on $PORT or 8080.
import { cpSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { type BuildOptions, build, type Metafile } from "esbuild";
import { inParallel, main, say } from "../ts/compiler/machine/process.js";
import { compileDemo } from "./demos.js";
import { inProject, writeIfChanged } from "./paths.js";
import { serve } from "./serve.js";
import { writeSiteCompiler } from "./site-compiler.js";

const OUT = inProject("build/site");
const PAGES = [
  { name: "inspector", title: "Inspector", file: "index.html" },
  { name: "playground", title: "Playground", file: "playground.html" },
  { name: "viewer", title: "Viewer", file: "viewer.html" },
  { name: "gallery", title: "Gallery", file: "gallery.html" },
];
const COPIED = ["dist/ncurses.wasm", "web/shared/icon.svg", "web/playground/sandbox.html"];

const read = (...path: string[]): string => readFileSync(inProject(...path), "utf8");

function writePages(): void {
  for (const page of PAGES) {
    const links = PAGES.map(
      ({ title, file }) => `<a href="${file}"${file === page.file ? ' aria-current="page"' : ""}>${title}</a>`,
    );
    const parts: Record<string, string> = {
      TITLE: page.title,
      NAME: page.name,
      NAVIGATION: links.join(""),
      CONTENT: read("web", page.name, "page.html"),
    };
    writeIfChanged(
      join(OUT, page.file),
      read("web/shared/layout.html").replace(/\$([A-Z]+)/g, (_, name: string) => parts[name] as string),
    );
  }
}

async function bundle(): Promise<Metafile[]> {
  const files = readdirSync(inProject("web/playground/examples")).filter((name) => !name.endsWith(".d.ts"));
  const examples = Object.fromEntries(files.map((name) => [name, read("web/playground/examples", name)]));
  const common = {
    absWorkingDir: inProject(),
    bundle: true,
    minify: true,
    target: "es2022",
    outdir: OUT,
    metafile: true,
  } satisfies BuildOptions;
  const entryPoints = {
    site: "web/shared/site.css",
    ...Object.fromEntries(PAGES.map(({ name }) => [name, `web/${name}/main.ts`])),
  };
  const results = await Promise.all([
    build({ ...common, entryPoints, format: "esm", splitting: true, define: { EXAMPLES: JSON.stringify(examples) } }),
    build({
      ...common,
      entryPoints: { sandbox: "web/playground/sandbox.ts" },
      logOverride: { "empty-import-meta": "silent" },
    }),
  ]);
  return results.map(({ metafile }) => metafile as Metafile);
}

/** The package's notices, and those of every library that was bundled. */
function notices(metafiles: Metafile[]): string {
  const inputs = metafiles.flatMap((metafile) => Object.keys(metafile.inputs));
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
  const licences = [...folders].sort().flatMap((folder) =>
    readdirSync(inProject(folder))
      .filter((name) => /^licen[sc]e/i.test(name))
      .map((name) => `# ${folder.split("node_modules/").at(-1)}\n\n${read(folder, name)}`),
  );
  const compiler =
    "compiler/llvm.pack is clang and lld, under LLVM's licence above, as built by YoWASP (ISC licence).\n";
  return [read("dist/NOTICES.txt"), compiler, ...licences].join("\n");
}

await main(async () => {
  const gallery: { name: string }[] = JSON.parse(read("web/gallery/programs.json"));
  const programs = await inParallel(gallery, async ({ name }) => ({ name, path: await compileDemo(name) }));
  rmSync(OUT, { recursive: true, force: true });
  writePages();
  writeIfChanged(join(OUT, "NOTICES.txt"), notices(await bundle()));
  for (const path of COPIED) cpSync(inProject(path), join(OUT, path.replace(/.*\//, "")));
  await writeSiteCompiler(join(OUT, "compiler"));
  // As .js, a type that every static host knows.
  for (const { name, path } of programs) cpSync(path, join(OUT, "programs", `${name}.js`));
  if (!process.argv.includes("--serve")) return;
  const options = { port: Number(process.env.PORT ?? 8080), base: process.env.BASE };
  const { url } = await serve(OUT, options).catch(() => serve(OUT, { ...options, port: 0 }));
  say(`The site is at ${url} (Ctrl-C stops it)`);
});

// Which folder may import which. `make lint` checks it, and docs/architecture.md gives the reasons.

/** A folder or file may import those after it in its row. Those that are joined by `|` know nothing of each other. */
const LAYERS = {
  ts: "index > cli > hosts > compiler > runtime|curses > device > text > base",
  "ts/hosts": "browser|node|testing > app",
  "ts/compiler": "compile|open-toolchain > worker > link > llvm|emscripten > gcc-compat > passes > machine > wasm",
  "ts/runtime": "run > syscalls|legacy > files",
  "ts/curses": "api > generated > bindings > memory",
};

/** The main entry, and all that it is made of. */
const CORE = "^ts/(index\\.ts|(curses|device|text|base)/)";

const comment = "See .dependency-cruiser.mjs.";
const forbid = (name, from, to) => ({ name, comment, severity: "error", from: { path: from }, to });

/** An import of a folder that the row lacks is refused too, so that a new one has to be given its place. */
function rulesOf(parent, row) {
  return [
    forbid("folder-is-not-in-the-layers", "^ts/", { path: `^${parent}/(?!(${row.join("|")})/)[^/]+/` }),
    ...row.map((layer, index) =>
      forbid("imports-point-down", `^${parent}/(${layer})[/.]`, {
        path: `^${parent}/(${row.slice(0, index + 1).join("|")})[/.]`,
        pathNot: `^${parent}/$1[/.]`,
      }),
    ),
  ];
}

export default {
  forbidden: [
    ...Object.entries(LAYERS).flatMap(([parent, row]) => rulesOf(parent, row.split(" > "))),
    forbid("no-cycles", "", { circular: true }),
    forbid("the-package-imports-only-itself", "^ts/", { path: "^(scripts|web|test)/" }),
    forbid("the-core-imports-only-the-core", CORE, { pathNot: `${CORE}|^dist/inline\\.js$` }),
    forbid("scripts-import-no-site-or-test", "^scripts/", { path: "^(web|test)/" }),
    forbid("the-site-uses-the-public-api", "^web/", { path: "^(ts|scripts|test)/" }),
    forbid("the-site-uses-the-public-api", "^web/", { path: "^dist/", dependencyTypes: ["local"] }),
  ],
  options: {
    // An import of a type counts.
    tsPreCompilationDeps: true,
    doNotFollow: { path: "^(node_modules|dist)/" },
    enhancedResolveOptions: { exportsFields: ["exports"], conditionNames: ["import", "default"] },
  },
};

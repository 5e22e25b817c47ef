// Runs steps.c, built by gcc and by us, on a small machine of scratch folders.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { realpathSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, onTestFinished, vi } from "vitest";
import { CLI } from "../../scripts/demos.js";
import { inProject } from "../../scripts/paths.js";
import { realTree } from "../support/real-tree.js";
import { scratchFolder } from "../support/scratch.js";

const built = scratchFolder();
afterAll(built.remove);
const SOURCE = inProject("test/runtime/steps.c");
built.run("gcc", ["-w", SOURCE, "-lpthread", "-o", "native"]);
built.run(process.execPath, [CLI, "cc", SOURCE, "-lpthread", "-o", "steps.mjs"]);

export const APP = join(built.path, "steps.mjs");
const FILES = { "here/inside": "inside", notes: "old", secret: "secret", "far/secret": "far secret", "home/own": "" };

/** A last line with no end counts too. */
const linesOf = (text: string) => (text ? text.replace(/\n$/, "").split("\n") : []);

/** A script is for bash, in the folder `here`. `steps` is the program, and `$ROOT` the folder above. */
export function machine(setUp = "", { native = false } = {}) {
  const folder = scratchFolder(FILES);
  onTestFinished(folder.remove);
  const root = realpathSync(folder.path);
  const program = native ? '"$NATIVE"' : '"$NODE" "$CLI" run --home "$HOME" $FLAGS "$APP"';
  const paths = { NODE: process.execPath, CLI, APP, NATIVE: join(built.path, "native"), HOME: join(root, "home") };
  const options = { cwd: join(root, "here"), env: { ...process.env, ...paths, ROOT: root } };
  const bash = (script: string) => ["-c", `steps() { $EXEC ${program} "$@"; }; ${script}`];
  const cleaned = (text: string) => text.replaceAll(root, "$ROOT");
  folder.run("bash", bash(setUp), options);
  return {
    root,
    tree: () => realTree(root),
    content: (path: string) => realTree(root)[path]?.content,
    /** The limit is for a hang. */
    run(script: string) {
      const { stdout, stderr, status } = folder.attempt("timeout", ["-sKILL", "60", "bash", ...bash(script)], options);
      return { lines: linesOf(cleaned(stdout)), stderr: cleaned(stderr), status };
    },
    /** Starts one command, which takes the place of the shell. */
    start(script: string) {
      const child = spawn("bash", bash(`EXEC=exec; ${script}`), options);
      onTestFinished(() => void child.kill("SIGKILL"));
      let output = "";
      child.stdout.on("data", (more) => {
        output += more;
      });
      const closed = once(child, "close");
      return {
        child,
        says: (text: string) => vi.waitFor(() => expect(output).toContain(text), 60_000),
        ended: async () => ({ status: (await closed)[0], lines: linesOf(output) }),
      };
    },
  };
}

/** Requires the output and the disk that the native build leaves, and returns ours. */
export function asOnLinux(script: string, setUp = "") {
  const [native, ours] = [machine(setUp, { native: true }), machine(setUp)];
  const [expected, result] = [native.run(script), ours.run(script)];
  expect(result).toEqual(expected);
  expect(ours.tree()).toEqual(native.tree());
  return { ...ours, ...result };
}

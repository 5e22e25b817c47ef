// `ncurses-wasm run`: what a program can reach, and its standard streams.
import { existsSync, readdirSync, readFileSync, realpathSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { CLI } from "../../scripts/demos.js";
import { buildTool } from "../runtime/tool.js";
import { onPty, REAL_TIME } from "../support/pty.js";
import { scratchFolder } from "../support/scratch.js";

const tool = await buildTool();
const READ_ONLY = "Read-only file system";
const MISSING = "No such file or directory";

function machine() {
  const folder = scratchFolder({ "deep/here/inside": "in\n", "deep/beside": "beside\n", "far/notes": "notes\n" });
  onTestFinished(folder.remove);
  const root = realpathSync(folder.path);
  const env = { ...process.env, XDG_DATA_HOME: join(root, "data"), NODE: process.execPath, CLI, TOOL: tool.path };
  const options = { cwd: join(root, "deep/here"), env };
  const messages: string[] = [];
  return {
    root,
    messages,
    options,
    read: (path: string) => readFileSync(join(root, path), "utf8"),
    /** The lines that it prints. `$ROOT` stands for the scratch folder. */
    run(command: string, flags: string[] = [], more = {}) {
      const words = [...flags, tool.path, ...command.split(" ")].map((word) => word.replace("$ROOT", root));
      const { stdout, stderr, status } = folder.attempt(process.execPath, [CLI, "run", ...words], {
        ...options,
        env: { ...env, ...more },
      });
      messages.push(...stderr.replaceAll(root, "$ROOT").split("\n").filter(Boolean));
      return (status ? stderr : stdout).trimEnd().split("\n");
    },
    shell: (script: string) =>
      folder.attempt("bash", ["-c", `${TOOL_FUNCTION} ${script}`], { ...options, encoding: "latin1" }),
  };
}
const TOOL_FUNCTION = 'tool() { "$NODE" "$CLI" run "$TOOL" "$@"; };';

describe("files", () => {
  test("the home lasts, and is made only when it is used", () => {
    const { run, read, root } = machine();
    expect(run("cwd save /mnt/new text show inside save @/tmp/t scratch")).toEqual(["/mnt", "ok", "in", "ok"]);
    expect([read("deep/here/new"), existsSync(join(root, "data"))]).toEqual(["text", false]);
    expect(run("mkdir ~/.game save ~/.game/score 42 show @/tmp/t")).toEqual(["ok", "ok", MISSING]);
    expect([run("show ~/.game/score"), read("data/ncurses-wasm/homes/tool/.game/score")]).toEqual([["42"], "42"]);
    expect(run("show ~/notes", ["--home", "$ROOT/far"])).toEqual(["notes"]);
  });

  test("a file that the arguments name is the real one, and its neighbours are out of reach", () => {
    const { run, read, root } = machine();
    symlinkSync(join(root, "far/notes"), join(root, "deep/here/link"));
    expect(
      run("show ../beside save ../new 1 save $ROOT/far/new 2 show @$ROOT/far/notes save @$ROOT/far/notes 3"),
    ).toEqual([...["beside", "ok", "ok"], ...[MISSING, READ_ONLY]]);
    expect([read("deep/new"), read("far/new"), read("far/notes")]).toEqual(["1", "2", "notes\n"]);
    expect([run("show link"), run("show @link")]).toEqual([["notes"], [MISSING]]);
  });

  test("any other write fails, also through a link or a descriptor", () => {
    const { run, read, root } = machine();
    expect(run("save @../x 1 mkdir @/var save @/x 1 symlink @../../far/notes out save out 1")).toEqual([
      ...[READ_ONLY, READ_ONLY, READ_ONLY],
      ...["ok", MISSING],
    ]);
    const attempts =
      "save @../../far/notes 1 remove @../../far/notes fchmod @../../far/notes rename inside @../../far/x";
    expect(run(`../../far show @../../far/notes ${attempts}`)).toEqual(["notes", ...Array(4).fill(READ_ONLY)]);
    expect([read("far/notes"), readdirSync(join(root, "far"))]).toEqual(["notes\n", ["notes"]]);
  });

  test("the current folder is also at its real path, and a refusal is explained at the end", () => {
    const { run, messages } = machine();
    const refused = "show @../beside save @../new 1 show @../absent show absent show @/etc/passwd";
    expect(run(`show @$ROOT/deep/here/inside ${refused}`)).toEqual([
      "in",
      MISSING,
      READ_ONLY,
      MISSING,
      MISSING,
      MISSING,
    ]);
    const reason = "which is out of its reach. To let it, use `ncurses-wasm run";
    expect(messages).toEqual([
      `ncurses-wasm: tool could not read $ROOT/deep/beside, ${reason} --read $ROOT/deep/beside\`.`,
      `ncurses-wasm: tool could not write $ROOT/deep/new, ${reason} --allow $ROOT/deep\`.`,
    ]);
  });

  test("options grant more, or nothing", () => {
    const { run, read, root } = machine();
    expect(run("save @../x 1 rename inside @../moved", ["--allow", ".."])).toEqual(["ok", "ok"]);
    expect(run("save @$ROOT/far/y 2", [], { NCURSES_WASM_ALLOW: join(root, "far") })).toEqual(["ok"]);
    expect(run("show @$ROOT/far/notes save @$ROOT/far/y 3", ["--read=$ROOT/far"])).toEqual(["notes", READ_ONLY]);
    expect(run("show ../beside save ~/z 4 cwd", ["--no-files"])).toEqual([MISSING, "ok", "/"]);
    expect(["deep/x", "deep/moved", "far/y"].map(read)).toEqual(["1", "in\n", "2"]);
    expect(run("cwd", ["--allow", "absent"])[0]).toContain("there is no file or folder absent");
  });
});

describe("streams", () => {
  test("redirected ones pass bytes unchanged, and stay apart", () => {
    const { shell } = machine();
    expect(shell("printf 'a\\377\\r\\003\\n' | tool isatty cat complain")).toMatchObject({
      stdout: "tty 000\na\xff\r\x03\n",
      stderr: "complaint\n",
    });
    const script = `head -c 300000 /dev/urandom >big; cat big | tool cat | cmp - big
      { echo first; tool size cat show <(echo piped) <inside; echo last; } >out; cat out`;
    expect(shell(script)).toMatchObject({ stdout: "first\n3\nin\npiped\nlast\n", stderr: "" });
  });

  test("a pipe that closes ends the program, and input that it does not read is left", () => {
    const script = 'tool yes | head -1; echo "$PIPESTATUS"; echo left | { tool cwd; cat; }';
    expect(machine().shell(script)).toMatchObject({ stdout: "y\n141\n/mnt\nleft\n", stderr: "" });
  });

  test("a crash adds nothing to them but its message", () => {
    expect(machine().shell("tool cwd deadlock")).toMatchObject({
      status: 134,
      stdout: "/mnt\n",
      stderr: expect.stringMatching(/^ncurses-wasm: tool crashed: a deadlock.*\n$/),
    });
  });

  test("/dev/tty is the terminal in the middle of a pipeline", async () => {
    const script = `${TOOL_FUNCTION} echo piped | tool ask isatty cat | tr a-z A-Z`;
    const { term, ended } = await onPty(["bash", "-c", script], machine().options);
    await term.waitForText("answer?", REAL_TIME);
    term.type("yes\n");
    expect([await ended, (await term.text()).trim()]).toEqual([
      { status: 0, restored: true },
      "answer? yes\nGOT YES\nTTY 001\nPIPED",
    ]);
  });
});

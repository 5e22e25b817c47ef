// Real files under `ncurses-wasm run`: saving them, the bounds of a grant, mappings and named pipes.
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { runProgram } from "ncurses-wasm/program";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { importApp } from "../../support/scratch.js";
import { APP, asOnLinux, machine } from "../steps.js";

/** The errors in what steps.c has printed. */
const errorsIn = (lines: string[]) => lines.flatMap((line) => / (E[A-Z]+)$/.exec(line)?.[1] ?? []);

function temporary(prefix: string) {
  const path = mkdtempSync(prefix);
  onTestFinished(() => rmSync(path, { recursive: true, force: true }));
  return path;
}

describe("saving a file that an argument names", () => {
  const TWICE = (steps: string) => `steps ${steps.replace("new", "first")}; steps ${steps}`;
  test.each([
    "steps mkstemp @../notes.XXXXXX write new keep-mode ../notes fsync close rename % ../notes open r @.. fsync",
    "steps put @../4913 x mode @../4913 remove @../4913 put @../tmp1234 new rename @../tmp1234 $ROOT/notes",
    "steps with ../notes at @.. open x .notes.swp write new rename .notes.swp notes show notes",
    "steps mkdir @../work put @../work/draft new rename @../work/draft ../notes rmdir @../work",
    TWICE("rename ../notes @../notes~ put ../notes new"),
    TWICE("remove @../notes~ link ../notes @../notes~ remove ../notes put ../notes new"),
    TWICE("open w @../notes~ copy-in ../notes close put ../notes new"),
    "steps put draft new remove ../notes mode ../notes rename draft ../notes",
    "steps put '~/draft' new remove ../notes link '~/draft' ../notes remove '~/draft'",
    "steps remove ../notes open x ../notes write new",
    "steps remove ../absent put @../absent.tmp 1 rename @../absent.tmp ../absent put @../t new rename @../t ../notes",
    "umask 002; steps put ../absent 1 umask 0 put @../t new rename @../t ../notes",
  ])("%s", (script) => {
    expect(asOnLinux(script, "chmod 640 ../notes").content("notes")).toBe("new");
  });

  test("a symbolic link is seen as one, and so is each that it leads through", () => {
    const links = "ln -s ../notes ../far/second; ln -s far ../way; ln -s way/second ../link; ln -s ../link inner";
    const saved = asOnLinux(
      "steps mode inner show inner put @../notes.tmp new rename @../notes.tmp @../notes show inner",
      links,
    );
    const replaced = asOnLinux("steps put @../link.tmp new rename @../link.tmp ../link", links);
    const dangling = asOnLinux("steps put ../link new", "ln -s far/absent ../link");
    expect([saved.content("notes"), replaced.content("link"), dangling.content("far/absent")]).toEqual([
      "new",
      "new",
      "new",
    ]);
  });

  test("a draft in the program's /tmp is renamed with its mode, its descriptor and its mapping", () => {
    const steps = "open w+ @/tmp/draft write one keep-mode ../notes map remove ../notes rename @/tmp/draft ../notes";
    const { run, tree } = machine("chmod 640 ../notes");
    const before = tree();
    expect(errorsIn(run(`steps ${steps} write -two store O mode @/tmp/draft`).lines)).toEqual(["ENOENT"]);
    expect(tree()).toEqual({ ...before, notes: { ...before.notes, content: "One-two" } });
  });

  test("a file in the real /tmp gets a real backup, while the rest of /tmp stays the program's own", () => {
    const path = `${temporary("/tmp/named")}.txt`;
    const other = join("/tmp", `other-${basename(path)}`);
    onTestFinished(() => [path, `${path}~`, other].forEach((each) => void rmSync(each, { force: true })));
    writeFileSync(path, "old");
    const { lines } = machine().run(`steps open w @${path}~ copy-in ${path} put ${path} new put @${other} x`);
    expect([errorsIn(lines), readFileSync(path, "utf8"), readFileSync(`${path}~`, "utf8")]).toEqual([[], "new", "old"]);
    expect(existsSync(other)).toBe(false);
  });

  test("a new folder in /tmp is real if an argument leads through it", () => {
    const path = temporary("/tmp/ncurses-wasm-test-");
    rmSync(path, { recursive: true });
    machine().run(`steps mkdir @${path} put ${path}/file text`);
    expect(readFileSync(join(path, "file"), "utf8")).toBe("text");
  });

  test("a draft on another real file system replaces it, but other renames between two fail as on Linux", () => {
    const { run, root } = machine();
    const far = temporary("/dev/shm/ncurses-wasm-test-");
    expect(statSync(far).dev).not.toBe(statSync(root).dev);
    writeFileSync(join(far, "notes"), "old");
    expect(errorsIn(run(`steps put draft new remove ${far}/notes rename draft ${far}/notes`).lines)).toEqual([]);
    expect([readdirSync(far), readFileSync(join(far, "notes"), "utf8")]).toEqual([["notes"], "new"]);
    expect(errorsIn(run(`FLAGS=--allow=${far} steps rename inside @${far}/x`).lines)).toEqual(["EXDEV"]);
  });

  test("its neighbours stay hidden and whole", () => {
    const { run, tree } = machine("echo private >../notes.bak; mkdir ../notes~; echo private >../notes~/file");
    const before = tree();
    const looks = "show @../secret mode @../notes.bak access @../secret list @../far show @../notes~/file";
    const changes =
      "truncate @../secret chmod @../secret utime @../secret remove @../secret rename @../secret x link @../secret x";
    const overwrites = "put @../secret x rename ../notes @../secret rename inside @../far chmod @.. rmdir @$ROOT";
    const makes = "open x @../secret link ../notes @../secret symlink x @../secret mkdir @../far";
    const { lines, stderr } = run(`steps list @.. ${looks} ${changes} ${overwrites} ${makes}`);
    expect(lines[0]).toBe(". .. here notes list 0");
    expect(errorsIn(lines)).toEqual([
      ...Array(11).fill("ENOENT"),
      ...Array(5).fill("EROFS"),
      ...Array(4).fill("EEXIST"),
    ]);
    expect(stderr).toContain("could not read $ROOT/secret, which is out of its reach");
    expect(run("steps put @../notes.bak x with ../notes").stderr).toContain("run --allow $ROOT/notes.bak`");
    expect(tree()).toEqual(before);
  });

  test.each([
    "steps remove ../notes rename absent ../notes",
    "steps put @/tmp/draft new remove ../notes link @/tmp/draft ../notes",
    "steps put @/tmp/draft new remove ../notes exit 1",
    "steps put @/tmp/draft new remove ../notes abort",
    "steps put @/tmp/draft new remove ../notes trap",
    "steps put @/tmp/draft new remove ../notes raise 15",
    // No file may grow, as on a full disk.
    "trap '' XFSZ; ulimit -f 0; steps put @/tmp/draft new remove ../notes rename @/tmp/draft ../notes",
  ])("the old content is kept after %s", (script) => {
    const { run, tree } = machine();
    const before = tree();
    expect(run(script).stderr).toContain("steps removed $ROOT/notes and did not finish, so that file has been kept.");
    expect(tree()).toEqual(before);
  });

  test.each([
    "steps put @/tmp/draft new remove inside exit 1",
    "steps remove /mnt/inside raise 2",
    "FLAGS=--allow=inside steps remove @inside abort",
    "steps remove inside put absent/draft new exit 1",
    "trap '' XFSZ; ulimit -f 0; steps put @/tmp/draft new remove inside rename @/tmp/draft inside",
  ])("so is that of a file in the current folder, after %s", (script) => {
    const { run, tree } = machine();
    const before = tree();
    expect(run(script).stderr).toContain("steps removed $ROOT/here/inside and did not finish");
    expect(tree()).toEqual(before);
  });

  test("the only copy is rescued from /tmp when a save in place is cut short", () => {
    const { run, content } = machine();
    const { stderr } = run("TMPDIR=$ROOT steps open w @/tmp/backup copy-in ../notes put ../notes ha abort");
    expect(content(`${/What it had in its \/tmp is in \$ROOT\/(.*)\./.exec(stderr)?.[1]}/backup`)).toBe("old");
  });

  test("the old content is kept after SIGKILL", async () => {
    const { start, content } = machine();
    const { child, says, ended } = start("steps put @/tmp/draft new remove ../notes wait");
    await says("waiting");
    child.kill("SIGKILL");
    await ended();
    expect(content("notes")).toBe("old");
  });

  test.each([
    "steps remove ../notes remove ../notes show ../notes exit 1",
    "steps put ../notes half remove ../notes raise 2",
    "steps open r+ ../notes remove ../notes write more mode ../notes",
    "steps remove ../notes mkdir ../notes",
    "FLAGS=--read=.. steps remove ../notes show ../notes",
  ])("but a removal that is meant happens: %s", (script) => {
    expect(asOnLinux(`(${script}) 2>/dev/null; true`).content("notes")).toBeUndefined();
  });

  test.each([
    "steps remove d/file list d rmdir d abort",
    "steps remove d/file rename d e list e",
    "steps remove d/file symlink elsewhere d/file mode d/file",
    "steps put d/file half remove d/file exit 1",
  ])("also in the current folder: %s", (script) => {
    asOnLinux(`(${script}) 2>/dev/null; true`, "mkdir d; echo old >d/file");
  });

  test("what another process writes there after the removal stays", async () => {
    const { start, content, root } = machine();
    const { child, says, ended } = start("steps remove ../notes wait");
    await says("waiting");
    writeFileSync(join(root, "notes"), "theirs");
    child.stdin.end();
    await ended();
    expect(content("notes")).toBe("theirs");
  });
});

describe("a link grants nothing", () => {
  const through = (path: string) =>
    ["show", "chmod", "utime", "access", "truncate"]
      .map((call) => `${call} ${path}`)
      .join(" ")
      .concat(` link ${path} x`);

  test.each([
    `steps remove ../notes symlink @$ROOT/secret ../notes ${through("../notes")}`,
    `steps symlink far/secret link rename link ../notes ${through("../notes")}`,
    `FLAGS=--allow=../notes steps remove @../notes symlink secret @../notes ${through("@../notes")}`,
    `steps mkdir d at d rename @/mnt/d @/mnt/e symlink @$ROOT/far @/mnt/d ${through("secret")}`,
    `steps mkdir d mkdir d/far chdir d/far rename @/mnt/d @/mnt/e symlink @$ROOT @/mnt/d ${through("secret")}`,
    `steps mkdir d mkdir d/far at d/far rmdir @/mnt/d/far rmdir @/mnt/d symlink @$ROOT @/mnt/d fchdir ${through("secret")}`,
    `mkdir h; HOME=h steps list '~' rmdir h symlink @$ROOT/far h ${through("'~/secret'")}`,
    `HOME=h/far steps symlink @$ROOT h ${through("'~/secret'")}`,
  ])("%s", (script) => {
    const { run, tree } = machine();
    const secrets = () => [tree().secret, tree()["far/secret"]];
    const before = secrets();
    const { lines } = run(script);
    expect([errorsIn(lines), errorsIn(lines.slice(-6)).length]).toEqual([Array(6).fill("ENOENT"), 6]);
    expect(secrets()).toEqual(before);
  });

  test("a hard link does not make a read-only file writable", () => {
    const { lines } = machine().run("FLAGS=--read=../far steps link @../far/secret x rename @../far/secret x");
    expect(errorsIn(lines)).toEqual(["EXDEV", "EROFS"]);
  });

  test("folders are followed when another process moves them, but not out of reach", async () => {
    const { start, root } = machine("mkdir -p d/e gone ../given; echo kept >d/e/file; echo given >../given/secret");
    const after = "show file cwd show @$ROOT/given/secret at @/mnt/gone wait show secret show ../secret fchdir cwd";
    const { child, says, ended } = start(`FLAGS=--allow=../given steps chdir d/e wait ${after}`);
    const meanwhile = (script: string) => {
      execFileSync("sh", ["-c", script], { cwd: root });
      child.stdin.write("\n");
    };
    await says("waiting");
    meanwhile("mv here/d/e here/moved; ln -s $PWD/far here/d/e; mv given given2; ln -s far given");
    await says("at 0\nwaiting");
    meanwhile("mv here/gone far/; cp secret far/gone");
    expect((await ended()).lines.slice(3)).toEqual([
      ...["kept", "show 0", "/moved cwd 0", "given", "show 0", "at 0", "waiting", "wait 0"],
      ...["show ENOENT", "show ENOENT", "fchdir 0", "cwd ENOENT"],
    ]);
  });

  test("a descriptor follows its folder from one mount to another", () => {
    asOnLinux("steps mkdir d at d rename @$ROOT/here/d '~/e' put file text show ../own fchdir cwd");
  });
});

describe("a shared mapping", () => {
  const STORE = "open r+ inside map close store IN";

  test.each(["exit 3", "_exit", "abort", "trap", "raise 15", "raise 9"])("is written back after %s", async (ending) => {
    const { run, content } = machine();
    run(`steps ${STORE} ${ending}`);
    const program = await runProgram(await importApp(APP), {
      args: `${STORE} ${ending}`.split(" "),
      files: { inside: "inside" },
    });
    await program.exited.catch(() => {});
    expect([content("here/inside"), program.readFile("inside", "utf8")]).toEqual(["INside", "INside"]);
  });

  test("reaches other processes while the program runs, and keeps what they write", async () => {
    const { start, content, root } = machine();
    const { child, says, ended } = start(`steps ${STORE} wait store XY msync load`);
    await says("waiting");
    await vi.waitFor(() => expect(content("here/inside")).toBe("INside"), 60_000);
    writeFileSync(join(root, "here/inside"), "INSIDE", { flag: "r+" });
    child.stdin.end();
    expect([(await ended()).lines.at(-1), content("here/inside")]).toEqual(["XYSIDE load 0", "XYSIDE"]);
  });

  test.each([STORE, "open r+ inside map store IN munmap raise 9"])("is stored by a page: %s", async (steps) => {
    const save = vi.fn();
    const options = { args: steps.split(" "), files: { inside: "inside" }, store: { entries: new Map(), save } };
    await (await runProgram(await importApp(APP), options)).exited;
    expect(Buffer.from(save.mock.lastCall[0].get("/inside").bytes).toString()).toBe("INside");
  });

  test("that cannot be written back is not lost in silence", () => {
    const { stderr } = machine().run(`trap '' XFSZ; ulimit -f 0; steps ${STORE}`);
    expect(stderr).toContain("steps changed a mapped file that could not be written: EFBIG");
  });
});

describe("a named pipe", () => {
  test.each([
    "steps open on pipe open rn pipe read poll-in 20 truncate pipe",
    "steps open rn pipe open on pipe write text close open rn pipe read",
    "steps open r+n pipe read poll-in 0 write text poll-in 0 read fill",
    "steps alarm open r pipe open o pipe open on pipe",
    "steps open r+ pipe alarm read fill",
    "steps open-until-jump r pipe open on pipe cancel-reader pipe open on pipe",
    "steps reader pipe open o pipe write $'text\\n' close join | sort",
    "(sleep 0.5; echo text >pipe) & steps restarting-alarm show pipe",
    ": >pipe & steps show pipe",
    ": >pipe & steps open rn pipe poll-in -1",
    "steps put pipe text >out & sleep 0.5; cat pipe; wait",
    ": <pipe & steps ignore-sigpipe open o pipe fill",
    "seq 99999 >pipe & steps show pipe | cksum",
    "seq 99999 >big; steps open o pipe copy-in big >out & cksum <pipe; wait",
    "steps open o pipe two-threads >out & { sleep 0.5; wc -lc; } <pipe; wait",
    "seq 9999 | steps show <(sleep 0.5; echo late) show <(true) open o >(cat) | sort",
    "steps open r <(sleep 2 2>&-) poll-in 20 alarm read",
  ])("%s", (script) => {
    expect(asOnLinux(script, "mkfifo pipe").status).toBe(0);
  });

  test.each([
    "say ready open r pipe",
    "say ready open o pipe",
    "open r+ pipe say ready read",
    "open r+ pipe say ready fill",
  ])("does not hold up Ctrl-C: %s", async (steps) => {
    const { child, says, ended } = machine("mkfifo pipe").start(`steps ${steps}`);
    await says("say 0");
    child.kill("SIGINT");
    expect((await ended()).status).toBe(130);
  });

  test("nor does one that is the standard output, and full", async () => {
    const { start, content } = machine("mkfifo pipe; seq 99999 >big");
    const { child, ended } = start("steps put started yes show big 1<>pipe");
    await vi.waitFor(() => expect(content("here/started")).toBe("yes"), 60_000);
    child.kill("SIGTERM");
    expect((await ended()).status).toBe(143);
  });
});

// Runs a command on a copy of the work tree in Debian sid, which has the newest Emscripten, Node and gcc.
// Usage, as root on Debian: tsx scripts/sid.ts COMMAND [ARGUMENT...]
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, realpathSync, rmSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { cached } from "../ts/compiler/machine/cache.js";
import { BuildError, main, run } from "../ts/compiler/machine/process.js";
import { debianMirror } from "./ncurses/debian-source.js";
import { inProject } from "./paths.js";
import { requireTools } from "./required-tools.js";

/** What a newcomer has. The build installs the rest, so a tool that it forgets shows up here. */
const PACKAGES = ["nodejs", "npm", "make", "git"];
/** Left in the copy from one run to the next. */
const KEPT = ["node_modules", "dist", "build"];
/** Where sid's npm finds the certificates that this machine's Node has been told to trust. */
const CERTIFICATES = "/etc/extra-certificates.pem";
const PASSED_ON = /^(TERM|CI|SLOW|LONG|SEED|(http|https|no)_proxy)$/i;

// The mounts are in a namespace of their own, so they end with the command.
const ENTER = `root=$1 folder=$2; shift 2
mount --rbind /dev "$root/dev"
mount --rbind /sys "$root/sys"
mount -t proc proc "$root/proc"
exec chroot "$root" env -C "$folder" "$@"`;

/** The arguments with which `unshare` runs a command in `folder` of the system at `root`. */
function inside(root: string, folder: string, command: string[]): string[] {
  const passed = Object.entries(process.env).filter(([name]) => PASSED_ON.test(name));
  if (process.env.NODE_EXTRA_CA_CERTS) passed.push(["NODE_EXTRA_CA_CERTS", CERTIFICATES]);
  const env = ["HOME=/root", "LANG=C.UTF-8", "PATH=/usr/sbin:/usr/bin", ...passed.map((pair) => pair.join("="))];
  return ["--mount", "sh", "-ec", ENTER, "sh", root, folder, "env", "-i", ...env, ...command];
}

function sidSystem(): Promise<string> {
  return cached({ name: "sid", key: PACKAGES, title: "Installing Debian sid" }, async (root) => {
    await run("debootstrap", ["--variant=minbase", "sid", root, await debianMirror()]);
    cpSync("/etc/hosts", join(root, "etc/hosts"));
    const install = ["apt-get", "install", "-y", "--no-install-recommends", ...PACKAGES];
    await run("unshare", inside(root, "/", ["DEBIAN_FRONTEND=noninteractive", ...install]));
  });
}

/** A copy, so that what sid builds never replaces this machine's `dist`. */
async function copyProject(copy: string): Promise<void> {
  mkdirSync(copy, { recursive: true });
  for (const name of readdirSync(copy)) if (!KEPT.includes(name)) rmSync(join(copy, name), { recursive: true });
  const files = await run("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"], {
    cwd: inProject(),
  });
  for (const file of files.split("\0")) {
    if (file && !KEPT.includes(file) && existsSync(inProject(file))) {
      cpSync(inProject(file), join(copy, file), { preserveTimestamps: true });
    }
  }
  await run("cp", ["-auT", realpathSync(inProject("node_modules")), join(copy, "node_modules")]);
  await run("touch", [join(copy, "node_modules/.installed")]);
}

await main(async () => {
  const command = process.argv.slice(2);
  if (command.length === 0) throw new BuildError("name a command to run in Debian sid, such as: make test");
  if (process.getuid?.() !== 0) throw new BuildError("installing and entering Debian sid needs root");
  await requireTools([{ commands: ["debootstrap"], debianPackages: ["debootstrap"] }], "only-as-root");
  const root = await sidSystem();
  const folder = join("/srv", basename(resolve(inProject())));
  await copyProject(join(root, folder));
  const { NODE_EXTRA_CA_CERTS: trusted } = process.env;
  if (trusted) cpSync(trusted, join(root, CERTIFICATES), { dereference: true });
  process.exit(spawnSync("unshare", inside(root, folder, command), { stdio: "inherit" }).status ?? 1);
});

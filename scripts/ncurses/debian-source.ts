import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { BuildError, run } from "../../ts/compiler/machine/process.js";

const SUITE = "trixie";
/** By itself apt waits for minutes on a mirror that does not answer. */
const TIME_LIMITS = ["-o", "Acquire::http::Timeout=30", "-o", "Acquire::Retries=1"];

/** The address of the Debian mirror that this machine's apt uses. */
export async function debianMirror(): Promise<string> {
  const targets = await run("apt-get", ["indextargets", "--no-release-info", "--format", "$(REPO_URI)"]);
  const mirror = targets.split("\n").find((uri) => /(\/debian\/?|\/debian\.list\/?)$/.test(uri));
  if (!mirror) throw new BuildError("apt has no Debian mirror among its sources");
  return mirror;
}

/**
 * Downloads the upstream tarball of a Debian 13 source package into `folder`, through the mirror that
 * this machine already uses and with private lists, so the system's apt set-up stays as it is.
 * Callers check a digest of the result, which is why the list need not be signed.
 */
export async function downloadDebianSource(name: string, folder: string): Promise<string> {
  const mirror = await debianMirror();
  for (const part of ["parts", "lists/partial", "cache"]) mkdirSync(join(folder, part), { recursive: true });
  writeFileSync(join(folder, "sources.list"), `deb-src [trusted=yes] ${mirror} ${SUITE} main\n`);
  const options = Object.entries({
    "Dir::Etc::SourceList": "sources.list",
    "Dir::Etc::SourceParts": "parts",
    "Dir::State::Lists": "lists",
    "Dir::Cache": "cache",
  }).flatMap(([option, path]) => ["-o", `${option}=${join(folder, path)}`]);
  await run("apt-get", [...options, ...TIME_LIMITS, "update"]);

  // A mirror may lack a signature file beside the tarball, which fails the command but not our need.
  const download = ["source", "--download-only", "--tar-only", "--only-source", name];
  const failure = await run("apt-get", [...options, ...TIME_LIMITS, ...download], { cwd: folder }).catch(
    (error) => error,
  );
  const tarball = readdirSync(folder).find((file) => /\.orig\.tar\.(gz|xz)$/.test(file));
  if (!tarball) throw failure instanceof Error ? failure : new BuildError(`apt gave no tarball for ${name}`);
  return join(folder, tarball);
}

import { readFileSync } from "node:fs";
import { cached, sha256 } from "../../ts/compiler/machine/cache.js";
import { BuildError, findCommand, run } from "../../ts/compiler/machine/process.js";
import { downloadDebianSource } from "./debian-source.js";
import { fetchTree, localFile, type Place, webAddress } from "./download.js";

const NCURSES_VERSION = "6.5-20250216";
/** Of upstream's own tarball. It names this version in cache keys; what is checked is the tree. */
export const NCURSES_SHA256 = "b37baafa436e7133bb12a185cb8f60e1599b1947e9f0181c76f3190acf28b6eb";
export const NCURSES_TREE_DIGEST = "2f88a1e5d0a68b460eddb235e33254f16cc4cc2631fbb3474226ffe6cfb57943";
const FILE_NAME = `ncurses-${NCURSES_VERSION}.tgz`;
const ADDRESSES = [
  // The maintainer's repository, at the tag v6_5_20250216.
  "https://github.com/ThomasDickey/ncurses-snapshots/archive/d5d0e2a9614f845bad74c862db021cfd1515c997.tar.gz",
  // Debian keeps every file that it has published, under its SHA-1.
  "https://snapshot.debian.org/file/e9a1792b02cd603c5a094dadc5046d5440723c4b",
  // Last, as old patch levels are removed from this folder.
  `https://invisible-island.net/archives/ncurses/current/${FILE_NAME}`,
];

function places(): Place[] {
  if (process.env.NCURSES_TARBALL) return [localFile(process.env.NCURSES_TARBALL)];
  const mirror: Place = {
    name: "this machine's Debian mirror",
    getArchive: (scratch) => downloadDebianSource("ncurses", scratch),
  };
  return [...(findCommand("apt-get") ? [mirror] : []), ...ADDRESSES.map((url) => webAddress(url))];
}

/** The folder of ncurses' unpacked, unpatched source. */
export function ncursesSource(): Promise<string> {
  const entry = { name: "source", key: NCURSES_SHA256, title: `Getting ncurses ${NCURSES_VERSION}` };
  return cached(entry, (folder) =>
    fetchTree(places(), NCURSES_TREE_DIGEST, folder).catch((error: Error) => {
      throw new BuildError(
        `cannot get ncurses ${NCURSES_VERSION}:\n${error.message}\n` +
          `Get ${FILE_NAME}, or any tar archive of the same files, and set NCURSES_TARBALL to its path.`,
      );
    }),
  );
}

/** For a tarball whose very bytes are known. */
export async function unpackChecked(tarball: string, expected: string, folder: string): Promise<void> {
  const actual = sha256(readFileSync(tarball));
  if (actual !== expected) throw new BuildError(`${tarball} has the SHA-256 ${actual}, not ${expected}`);
  await run("tar", ["-xf", tarball, "-C", folder, "--strip-components=1", "--no-same-owner"]);
}

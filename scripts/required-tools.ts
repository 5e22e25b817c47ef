import { existsSync } from "node:fs";
import { BuildError, findCommand, run, say, step } from "../ts/compiler/machine/process.js";

export interface Command {
  /** Any one of these on the PATH will do. */
  commands: string[];
  debianPackages: string[];
}

/** Data such as a font. Other systems keep it elsewhere, so it is looked for only where there is apt. */
export interface DataFile {
  /** Where Debian puts it. */
  file: string;
  debianPackages: string[];
}

export type SystemTool = Command | DataFile;

function command(name: string, ...debianPackages: string[]): Command {
  return { commands: [name], debianPackages: debianPackages.length ? debianPackages : [name] };
}

function dataFile(file: string, debianPackage: string): DataFile {
  return { file, debianPackages: [debianPackage] };
}

export const BUILD_TOOLS: SystemTool[] = [
  command("emcc", "emscripten"),
  command("cc", "gcc", "libc6-dev"),
  command("make"),
  command("patch"),
];

export const CHROMIUM: Command = {
  commands: ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"],
  debianPackages: ["chromium"],
};

export const TEST_TOOLS: SystemTool[] = [
  CHROMIUM,
  command("python3"),
  command("tmux"),
  command("screen"),
  command("g++"),
  command("cmake"),
  command("meson"),
  command("ninja", "ninja-build"),
  command("pkg-config"),
  command("csmith"),
  dataFile("/usr/include/csmith/csmith.h", "libcsmith-dev"),
  // For `gcc -m32`, which no other processor has.
  ...(process.arch === "x64" ? [dataFile("/usr/lib32/crt1.o", "gcc-multilib")] : []),
  dataFile("/usr/include/curses.h", "libncurses-dev"),
  dataFile("/usr/share/terminfo/r/rxvt", "ncurses-term"),
  dataFile("/usr/share/unicode/auxiliary/GraphemeBreakTest.txt", "unicode-data"),
  dataFile("/usr/share/fonts/truetype/dejavu/DejaVuSansMono.ttf", "fonts-dejavu-core"),
  dataFile("/usr/share/fonts/truetype/noto/NotoColorEmoji.ttf", "fonts-noto-color-emoji"),
  dataFile("/usr/share/fonts/opentype/noto/NotoSansCJK-Regular.ttc", "fonts-noto-cjk"),
  dataFile("/usr/share/fonts/truetype/noto/NotoSansDevanagari-Regular.ttf", "fonts-noto-core"),
];

function isMissing(tool: SystemTool): boolean {
  if ("commands" in tool) return !findCommand(...tool.commands);
  return !existsSync(tool.file) && findCommand("apt-get") !== undefined;
}

/** How far a build may go to get a missing tool. */
export type InstallPolicy = "with-sudo" | "only-as-root" | "never";

/** Installs from apt those of `tools` that are missing, or stops with the command that would. */
export async function requireTools(tools: SystemTool[], policy: InstallPolicy): Promise<void> {
  const missing = tools.filter(isMissing);
  if (missing.length === 0) return;
  const names = missing.map((tool) => ("commands" in tool ? tool.commands[0] : tool.file)).join(", ");
  const packages = missing.flatMap((tool) => tool.debianPackages);
  const install = ["apt-get", "install", "-y", "--no-install-recommends", ...packages];
  const isRoot = process.getuid?.() === 0;
  const allowed = isRoot ? policy !== "never" : policy === "with-sudo" && findCommand("sudo");
  if (!allowed || !findCommand("apt-get")) throw new BuildError(`not found: ${names}. ${advice(install)}`);

  say(`Not found: ${names}. Installing from apt: ${packages.join(" ")}`);
  const asRoot = (args: string[]): Promise<string> => {
    const words = ["DEBIAN_FRONTEND=noninteractive", ...args];
    return isRoot ? run("env", words) : run("sudo", ["env", ...words]);
  };
  await step("Installing system packages", async () => {
    // One unreachable third-party source fails the update, yet the install may well succeed.
    await asRoot(["apt-get", "update"]).catch((error: Error) => say(error.message));
    await asRoot(install);
  });
}

function advice(aptCommand: string[]): string {
  const wantsBrowser = aptCommand.includes("chromium");
  const apt = `sudo ${aptCommand.join(" ")}`;
  if (findCommand("apt-get")) return `Run:\n  ${apt}`;
  if (findCommand("brew")) {
    return `Run:\n  brew install emscripten${wantsBrowser ? " && brew install --cask chromium" : ""}`;
  }
  if (findCommand("pacman")) {
    return `Run:\n  sudo pacman -S --needed base-devel emscripten${wantsBrowser ? " chromium" : ""}`;
  }
  return (
    `There is no apt here. On Debian or Ubuntu the command is:\n  ${apt}\n` +
    "Elsewhere, take a C compiler from your system and Emscripten from its SDK:\n" +
    "  git clone https://github.com/emscripten-core/emsdk && emsdk/emsdk install latest" +
    " && emsdk/emsdk activate latest && . emsdk/emsdk_env.sh"
  );
}

// The clang and wasm-ld of the emcc on the PATH. They are run directly, as emcc takes longer to start than they to work.
import { spawn } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { diskFiles } from "../machine/disk-files.js";
import type { ClangOptions, Result, Tools } from "../toolchain.js";
import { emscriptenLlvm } from "./emcc.js";

/** Keeps all that the command says. It does not throw. */
export function capture(command: string, args: readonly string[], options: Omit<ClangOptions, "cpp">): Promise<Result> {
  return new Promise((done) => {
    const child = spawn(command, args, { cwd: options.cwd, env: { ...process.env, ...options.env } });
    const [stdout, stderr]: [Buffer[], Buffer[]] = [[], []];
    child.stdout.on("data", (bytes) => stdout.push(bytes));
    child.stderr.on("data", (bytes) => stderr.push(bytes));
    // A tool that fails early does not read its input.
    child.stdin.on("error", () => {}).end(options.stdin);
    child.on("error", ({ message }) => stderr.push(Buffer.from(`error: cannot run ${command}: ${message}\n`)));
    child.on("close", (status) =>
      done({ status: status === 0 ? 0 : 1, stdout: Buffer.concat(stdout), stderr: String(Buffer.concat(stderr)) }),
    );
  });
}

export async function nativeTools(sysroot: string): Promise<Tools> {
  const { clang, linker } = await emscriptenLlvm();
  return {
    name: "emscripten",
    sysroot,
    files: diskFiles(),
    resolve,
    clang: (args, options) => capture(clang, [...(options.cpp ? ["--driver-mode=g++"] : []), ...args], options),
    async link(args, cwd, replaced) {
      const folder = mkdtempSync(join(tmpdir(), "ncurses-wasm-"));
      try {
        const copies = new Map([...replaced.keys()].map((path, index) => [path, join(folder, `${index}.input`)]));
        for (const [path, bytes] of replaced) writeFileSync(copies.get(path) as string, bytes);
        const withOwnNames = (text: string): string =>
          [...copies].reduce((done, [path, copy]) => done.replaceAll(copy, () => path), text);
        const output = join(folder, "program");
        const words = [...args.map((arg) => copies.get(arg) ?? arg), "-Map=-", "-o", output];
        const { status, stdout, stderr } = await capture(linker, words, { cwd });
        const wasm = status ? new Uint8Array() : readFileSync(output);
        return { status, stdout: wasm, stderr: withOwnNames(stderr), map: withOwnNames(String(stdout)) };
      } finally {
        rmSync(folder, { recursive: true, force: true });
      }
    },
  };
}

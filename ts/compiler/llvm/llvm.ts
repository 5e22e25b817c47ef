// clang and wasm-ld as one WebAssembly module, from the package @yowasp/clang.
import type { Files, Result, Tools } from "../toolchain.js";
import { MemoryFiles } from "./memory-files.js";
import { Exit, Wasi } from "./wasi.js";

/** The only variables that change what clang makes. */
const VARIABLES = ["CPATH", "C_INCLUDE_PATH", "CPLUS_INCLUDE_PATH", "SOURCE_DATE_EPOCH"];
const CRASHED = 70;

interface Run {
  files: Files;
  stdin?: Uint8Array;
  env?: Record<string, string | undefined>;
}

/** Each run has an instance of its own, as LLVM's tools leave their memory in no state to go again. */
async function run(llvm: WebAssembly.Module, args: string[], { files, stdin, env = {} }: Run): Promise<Result> {
  const variables = VARIABLES.flatMap((name) => (env[name] === undefined ? [] : [`${name}=${env[name]}`]));
  const memory = (): ArrayBuffer => (exports.memory as WebAssembly.Memory).buffer;
  const wasi = new Wasi(memory, files, ["llvm", ...args], variables, stdin ?? new Uint8Array());
  const names = WebAssembly.Module.imports(llvm).map(({ name }) => name);
  const { exports } = await WebAssembly.instantiate(llvm, { wasi_snapshot_preview1: wasi.imports(names) });
  let [status, crash] = [0, ""];
  try {
    (exports._start as () => void)();
  } catch (error) {
    if (error instanceof Exit) status = error.status;
    else [status, crash] = [CRASHED, `${args[0]}: error: crashed (${error}). Building this needs Emscripten.\n`];
  }
  wasi.closeAll();
  return { status, stdout: wasi.stdout.bytes, stderr: new TextDecoder().decode(wasi.stderr.bytes) + crash };
}

/** Paths are as LLVM sees them: with forward slashes, from one root. */
export function llvmTools(llvm: WebAssembly.Module, files: Files, sysroot: string): Tools {
  return {
    name: "node",
    sysroot,
    files,
    resolve: (folder, path) => (path.startsWith("/") ? path : `${folder}/${path}`),
    clang(args, { cwd, cpp, stdin, env }) {
      const own = [
        "-resource-dir",
        `${sysroot}/clang`,
        "-working-directory",
        cwd,
        "-fintegrated-cc1",
        "-fno-temp-file",
      ];
      return run(llvm, [cpp ? "clang++" : "clang", ...own, ...args], { files, stdin, env });
    },
    async link(args, _cwd, replaced) {
      const seen = replaced.size ? new MemoryFiles(replaced, files) : files;
      const { stdout, ...result } = await run(llvm, ["wasm-ld", ...args, "-Map=-", "-o", "-"], { files: seen });
      // The map is text, and the module that follows it starts with a NUL.
      const start = Math.max(stdout.indexOf(0), 0);
      return { ...result, stdout: stdout.subarray(start), map: new TextDecoder().decode(stdout.subarray(0, start)) };
    },
  };
}

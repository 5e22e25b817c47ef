// Runs the shims' work in `exec`'s own process, so that the toolchain is loaded once for a whole build.
import { randomUUID } from "node:crypto";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer, type Socket } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import type { Call, Reply } from "../job.js";
import { runShim } from "../tools.js";
import { startQueue } from "./queue.js";

export interface Server {
  /** How shims find it. One that finds neither a socket nor a queue does its own work. */
  variables: NodeJS.ProcessEnv;
  close(): void;
}

/** The least that any system allows. A longer path would be cut short, and so lie outside our folder. */
const LONGEST_SOCKET_PATH = 103;

async function replyTo(call: () => Call): Promise<Reply> {
  try {
    return await runShim(call());
  } catch (error) {
    return { status: 1, stdout: "", stderr: `ncurses-wasm: ${(error as Error).stack}\n` };
  }
}

function serve(socket: Socket): void {
  // make ends its other jobs when one fails.
  const ignore = (): void => {};
  socket.on("error", ignore);
  createInterface({ input: socket })
    .on("error", ignore)
    .once("line", async (line) => socket.end(`${JSON.stringify(await replyTo(() => JSON.parse(line)))}\n`));
}

/** Listens in a folder that only this user can enter, or on Windows at a pipe's name that only the build is told. */
export function startServer(): Promise<Server> {
  const folder = mkdtempSync(join(tmpdir(), "ncurses-wasm-"));
  const address = process.platform === "win32" ? `\\\\.\\pipe\\ncurses-wasm-${randomUUID()}` : join(folder, "socket");
  const server = createServer(serve);
  const queue = startQueue(folder, replyTo);
  const close = (): void => {
    queue?.destroy();
    server.close();
    rmSync(folder, { recursive: true, force: true });
  };
  return new Promise((resolve) => {
    const ready = (socket?: string): void => {
      const variables = { NCURSES_WASM_SERVER: socket, NCURSES_WASM_QUEUE: queue && `${folder}:${process.pid}` };
      resolve({ variables, close });
    };
    server.on("error", () => ready());
    if (Buffer.byteLength(address) > LONGEST_SOCKET_PATH) ready();
    else server.listen(address, () => ready(address));
  });
}

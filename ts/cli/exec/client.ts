// What a shim runs when it cannot use queue.ts: `client.cjs TOOL ARGUMENTS`. It loads next to nothing.
import { connect } from "node:net";
import { join } from "node:path";
import { callOf, show } from "../stdio.js";

const [tool = "", ...args] = process.argv.slice(2);

/** A build that was configured under `exec` remembers its compiler, and may call it when no server is there. */
async function workAlone(): Promise<void> {
  const { spawnSync } = await import("node:child_process");
  const words = [join(__dirname, "../cli.js"), "shim", tool, ...args];
  process.exitCode = spawnSync(process.execPath, words, { stdio: "inherit" }).status ?? 1;
}

function askServer(address: string): void {
  const chunks: Buffer[] = [];
  const socket = connect(address, async () => {
    socket.off("error", workAlone).on("error", () => {});
    socket.on("data", (chunk) => chunks.push(chunk));
    socket.on("close", () => {
      const reply = Buffer.concat(chunks).toString();
      const lost = { status: 1, stdout: "", stderr: "ncurses-wasm: exec ended before this command did\n" };
      process.exitCode = show(reply.endsWith("\n") ? JSON.parse(reply) : lost);
    });
    socket.write(`${JSON.stringify(await callOf(tool, args))}\n`);
  });
  socket.on("error", workAlone);
}

const { NCURSES_WASM_SERVER } = process.env;
if (NCURSES_WASM_SERVER) askServer(NCURSES_WASM_SERVER);
else void workAlone();

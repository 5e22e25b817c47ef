// npx tsx web/viewer/node.ts FILE
import { readFileSync, statSync } from "node:fs";
import { run } from "ncurses-wasm/node";
import { view } from "./app.js";
import { checkSize, readTextFile } from "./text-file.js";

try {
  const path = process.argv[2];
  if (!path) throw new Error("Name a file to view.");
  checkSize(path, statSync(path).size);
  const file = readTextFile(path, readFileSync(path));
  await run((screen) => view(screen, file, { canQuit: true }));
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
}

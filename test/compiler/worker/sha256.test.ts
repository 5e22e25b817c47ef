import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { expect, onTestFinished, test, vi } from "vitest";
import { inProject } from "../../../scripts/paths.js";
import { LLVM_FILE, LLVM_PACKAGE, LLVM_SHA256 } from "../../../ts/compiler/llvm/package.js";
import { sha256 } from "../../../ts/compiler/worker/sha256.js";

const llvm = readFileSync(inProject("node_modules", LLVM_PACKAGE, "gen", LLVM_FILE));
const expected = (bytes: Uint8Array) => createHash("sha256").update(bytes).digest("hex");

test("the digest that a page asks of LLVM is that of the installed file", () => {
  expect(LLVM_SHA256).toBe(expected(llvm));
});

test("without crypto.subtle, SHA-256 is still OpenSSL's", async () => {
  vi.stubGlobal("crypto", {});
  onTestFinished(() => void vi.unstubAllGlobals());
  for (const length of [0, 1_000_003]) {
    const bytes = llvm.subarray(length, 2 * length);
    expect(await sha256(bytes), `${length} bytes`).toBe(expected(bytes));
  }
});

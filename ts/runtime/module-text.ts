// A compiled program as data, and as the JavaScript of a module.
import { fromBase64 } from "../base/base64.js";
import { importFromNode, inNode } from "../base/node.js";
import { type App, type CompiledApp, FORMAT } from "./format.js";

type Bytes = Uint8Array<ArrayBuffer>;

export const SIGNATURE = "// Made by ncurses-wasm cc.";

function toBase64(bytes: Uint8Array): string {
  const STEP = 0x2000;
  let text = "";
  for (let at = 0; at < bytes.length; at += STEP) text += String.fromCharCode(...bytes.subarray(at, at + STEP));
  return btoa(text);
}

async function gzip(bytes: Bytes, direction: "gzipSync" | "gunzipSync"): Promise<Bytes> {
  // Node takes longer to load its web streams than a small program takes to run.
  if (inNode()) return (await importFromNode<typeof import("node:zlib")>("zlib"))[direction](bytes) as Bytes;
  const stream = new (direction === "gzipSync" ? CompressionStream : DecompressionStream)("gzip");
  return new Uint8Array(await new Response(new Blob([bytes]).stream().pipeThrough(stream)).arrayBuffer());
}

/** Plain data. A server's compression does far worse on base 64, so the module is compressed first. */
export async function appOf(name: string, wasm: Uint8Array): Promise<App> {
  const app: CompiledApp = { format: FORMAT, name, wasm: toBase64(await gzip(wasm as Bytes, "gzipSync")) };
  return app;
}

export async function moduleBytes({ format, wasm }: CompiledApp): Promise<Bytes> {
  return format === 1 ? fromBase64(wasm) : gzip(fromBase64(wasm), "gunzipSync");
}

export function appExpression(app: App): string {
  return JSON.stringify(app, undefined, 1);
}

export function asModule(app: string): string {
  return `${SIGNATURE}\nexport default ${app};\n`;
}

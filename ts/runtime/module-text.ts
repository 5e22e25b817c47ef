// A compiled program as data, and as the JavaScript of a module.
import { fromBase64, latin1Of } from "../base/latin1.js";
import { importFromNode, inNode } from "../base/node.js";
import { type App, type CompiledApp, FORMAT } from "./format.js";

type Bytes = Uint8Array<ArrayBuffer>;

export const SIGNATURE = "// Made by ncurses-wasm cc.";

async function gzip(bytes: Bytes, direction: "gzipSync" | "gunzipSync"): Promise<Bytes> {
  // Node takes longer to load its web streams than a small program takes to run.
  if (inNode()) return (await importFromNode<typeof import("node:zlib")>("zlib"))[direction](bytes) as Bytes;
  const stream = new (direction === "gzipSync" ? CompressionStream : DecompressionStream)("gzip");
  return new Uint8Array(await new Response(new Blob([bytes]).stream().pipeThrough(stream)).arrayBuffer());
}

/** Plain data. A server's compression does far worse on base 64, so the module is compressed first. */
export async function appOf(name: string, wasm: Uint8Array): Promise<App> {
  const app: CompiledApp = { format: FORMAT, name, wasm: btoa(latin1Of(await gzip(wasm as Bytes, "gzipSync"))) };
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

// Gets the compiler's two large files: from the disk in Node, and in a page from the network, once.
// A page checks their content each time, as a download or the browser's copy of it may be damaged.
import { importFromNode, inNode } from "../../base/node.js";
import { sha256 } from "./sha256.js";

export interface Asset {
  location: string;
  /** Changes whenever the content does. */
  version: string;
  /** Its size, after any gzip is undone. */
  size: number;
  /** In hexadecimal, and also after any gzip is undone, so that a copy may be compressed in any way or none. */
  sha256: string;
}

const GZIP_START = 0x1f;
const CACHE = "ncurses-wasm compiler";

/** Storage may be missing, refused or full. The compiler then works without it. */
async function inCache<T>(work: (cache: Cache) => Promise<T>): Promise<T | undefined> {
  try {
    return await work(await caches.open(CACHE));
  } catch {
    return undefined;
  }
}

/** A server may or may not have undone a file's gzip, so this goes by the first bytes. */
async function withoutGzip(body: ReadableStream<Uint8Array>): Promise<ReadableStream<Uint8Array>> {
  const [peek, whole] = body.tee();
  const reader = peek.getReader();
  const { value } = await reader.read();
  reader.cancel().catch(() => {});
  return value?.[0] === GZIP_START ? whole.pipeThrough(new DecompressionStream("gzip") as TransformStream) : whole;
}

async function isSound(bytes: Uint8Array<ArrayBuffer>, asset: Asset): Promise<boolean> {
  return bytes.length === asset.size && (await sha256(bytes)) === asset.sha256;
}

async function fetchBody({ location }: Asset, cache: RequestCache): Promise<ReadableStream<Uint8Array>> {
  const response = await fetch(location, { cache });
  if (!response.ok || !response.body) throw new Error(`the server answered ${response.status}`);
  return response.body;
}

/** Rejects unless the body is the asset. */
async function readSound(
  body: ReadableStream<Uint8Array>,
  asset: Asset,
  onBytes: (count: number) => void,
): Promise<Uint8Array<ArrayBuffer>> {
  const bytes = new Uint8Array(asset.size);
  let count = 0;
  try {
    const reader = (await withoutGzip(body)).getReader();
    for (let part = await reader.read(); !part.done; part = await reader.read()) {
      const start = count;
      count += part.value.length;
      if (count > asset.size) break;
      bytes.set(part.value, start);
      onBytes(count);
    }
    reader.cancel().catch(() => {});
  } catch (error) {
    throw new Error(`it is damaged, or its download was cut short (${(error as Error).message})`);
  }
  if (count === asset.size && (await isSound(bytes, asset))) return bytes;
  const difference = count === asset.size ? "SHA-256" : "size";
  throw new Error(`it is not the file that this version needs, or it is damaged: its ${difference} is wrong`);
}

async function fetchSound(asset: Asset, onBytes: (count: number) => void): Promise<Uint8Array<ArrayBuffer>> {
  const body = await fetchBody(asset, "no-cache");
  // The damage may be in the HTTP cache, whose copy the server goes on confirming. "reload" replaces that copy.
  return readSound(body, asset, onBytes).catch(async () => readSound(await fetchBody(asset, "reload"), asset, onBytes));
}

async function fromNetwork(asset: Asset, onBytes: (count: number) => void): Promise<Uint8Array<ArrayBuffer>> {
  const key = new URL(asset.location);
  key.searchParams.set("version", asset.version);
  const kept = await inCache(async (cache) => (await cache.match(key))?.arrayBuffer());
  if (kept && (await isSound(new Uint8Array(kept), asset))) return new Uint8Array(kept);
  // First, so that a damaged entry goes even if the download fails. Other versions of the file go with it.
  await inCache((cache) => cache.delete(key, { ignoreSearch: true }));
  const bytes = await fetchSound(asset, onBytes);
  await inCache((cache) => cache.put(key, new Response(bytes)));
  return bytes;
}

async function fromDisk({ location }: Asset): Promise<Uint8Array<ArrayBuffer>> {
  const { readFile } = await importFromNode<typeof import("node:fs/promises")>("fs/promises");
  const { gunzipSync } = await importFromNode<typeof import("node:zlib")>("zlib");
  const bytes = await readFile(location);
  return (bytes[0] === GZIP_START ? gunzipSync(bytes) : bytes) as Uint8Array<ArrayBuffer>;
}

export async function download(asset: Asset, onBytes: (count: number) => void): Promise<Uint8Array<ArrayBuffer>> {
  try {
    const bytes = await (inNode() ? fromDisk(asset) : fromNetwork(asset, onBytes));
    onBytes(asset.size);
    return bytes;
  } catch (error) {
    throw new Error(`cannot load ${asset.location}: ${(error as Error).message}`);
  }
}

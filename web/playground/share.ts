// A link carries its code after "#v1=", deflated and in base 64 for URLs. Links that exist must keep opening.
const PREFIX = "#v1=";
const LONGEST_CODE = 200_000;

export async function toFragment(code: string): Promise<string> {
  const bytes = new TextEncoder().encode(code);
  if (bytes.length > LONGEST_CODE)
    throw new Error(`A link can hold ${LONGEST_CODE} bytes of code, and this is ${bytes.length}.`);
  const packed = await new Response(
    new Blob([bytes]).stream().pipeThrough(new CompressionStream("deflate-raw")),
  ).arrayBuffer();
  const base64 = btoa(Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(""));
  return PREFIX + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** Gives nothing for a fragment that is not code at all. */
export async function fromFragment(fragment: string): Promise<string | undefined> {
  if (!fragment.startsWith(PREFIX)) return undefined;
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, output) {
      size += chunk.length;
      if (size > LONGEST_CODE) throw new Error("too long");
      output.enqueue(chunk);
    },
  });
  try {
    const packed = Uint8Array.from(
      atob(fragment.slice(PREFIX.length).replaceAll("-", "+").replaceAll("_", "/")),
      (byte) => byte.charCodeAt(0),
    );
    return await new Response(
      new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate-raw")).pipeThrough(limit),
    ).text();
  } catch {
    throw new Error(
      size > LONGEST_CODE ? "The link holds more code than the playground takes." : "The link is damaged or cut short.",
    );
  }
}

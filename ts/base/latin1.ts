// Bytes as text with a character for each, which is also what base 64 is made from.

/** Few enough to be the arguments of one call. */
const CHUNK = 8192;

export function latin1Of(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length; at += CHUNK)
    text += String.fromCharCode.apply(null, bytes.subarray(at, at + CHUNK) as unknown as number[]);
  return text;
}

export function bytesOfLatin1(text: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}

export const fromBase64 = (base64: string): Uint8Array<ArrayBuffer> => bytesOfLatin1(atob(base64));

export interface TextFile {
  name: string;
  encoding: string;
  lines: string[];
}

const LARGEST_FILE = 64 * 2 ** 20;
const SAMPLE_BYTES = 4096;
/** 0x80 to 0x9f. Spelled out because some versions of Node decode Windows-1252 as Latin-1. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

export function checkSize(name: string, size: number): void {
  if (size > LARGEST_FILE) throw new Error(`${name} has ${size} bytes, and the viewer opens up to ${LARGEST_FILE}.`);
}

/** By its byte-order mark, or by the zero half that every Latin letter, blank and line end has. */
function utf16Of(bytes: Uint8Array): "UTF-16LE" | "UTF-16BE" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "UTF-16LE";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "UTF-16BE";
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const [even = 0, odd = 0] = [0, 1].map(
    (half) => sample.filter((byte, index) => byte === 0 && index % 2 === half).length,
  );
  if (bytes.length % 2 || Math.max(even, odd) < Math.max(Math.min(even, odd) * 4, sample.length / 50, 1))
    return undefined;
  return odd > even ? "UTF-16LE" : "UTF-16BE";
}

function decode(bytes: Uint8Array): { encoding: string; text: string } {
  const utf16 = utf16Of(bytes);
  if (utf16) return { encoding: utf16, text: new TextDecoder(utf16).decode(bytes) };
  const text = new TextDecoder().decode(bytes);
  const damaged = text.match(/\ufffd/g)?.length ?? 0;
  // Windows-1252 almost never forms a valid UTF-8 character, so a few bad bytes among good ones are only damage.
  const isUtf8 = damaged <= (text.match(/[^\0-\x7f\ufffd]/g)?.length ?? 0) || isValidUtf8(bytes);
  if (isUtf8) return { encoding: damaged && !isValidUtf8(bytes) ? "UTF-8, damaged" : "UTF-8", text };
  const latin1 = new TextDecoder("latin1").decode(bytes);
  return {
    encoding: "Windows-1252, guessed",
    text: latin1.replace(/[\x80-\x9f]/g, (control) => WINDOWS_1252.charAt(control.charCodeAt(0) - 0x80)),
  };
}

function isValidUtf8(bytes: Uint8Array): boolean {
  try {
    new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

export function readTextFile(name: string, bytes: Uint8Array): TextFile {
  checkSize(name, bytes.length);
  const { encoding, text } = decode(bytes);
  if (text.slice(0, SAMPLE_BYTES).includes("\0"))
    throw new Error(`${name} has NUL bytes: it is not text in UTF-8, UTF-16 or Windows-1252.`);
  // The last line's end, and the Ctrl-Z with which DOS ends a file, start no further line.
  const lines = text
    .replace(/\x1a$/, "")
    .replace(/(\r*\n|\r)$/, "")
    .split(/\r{0,2}\n|[\r\u2028\u2029]/);
  return { name, encoding, lines };
}

// Gathers the code points of a grapheme cluster, which may come in several chunks.

import { LIMITS } from "../../../base/limits.js";
import type { Device } from "../../../device/device.js";
import { Code, followsLead, leadBits, withByte } from "../../../text/code-points.js";
import { advance, isOpen, JOINED } from "../../../text/graphemes.js";
import { isEmoji, propertiesOf } from "../../../text/width.js";
import { type Lookahead, NO_BYTE, UNFINISHED_MS } from "./lookahead.js";

const LEAD_BYTES = [0xc2, 0xe0, 0xf0];

export interface TypedCluster {
  text: string;
  /** How many bytes of input it is. */
  size: number;
}

function characterAt(ahead: Lookahead, start: number, patience: number): TypedCluster | undefined {
  const first = ahead.byte(start, patience);
  if (first === NO_BYTE) return undefined;
  const size = 1 + LEAD_BYTES.filter((lead) => first >= lead).length;
  if (size === 1) return first < Code.pastAscii ? { text: String.fromCharCode(first), size } : undefined;
  let code = leadBits(first, size);
  for (let index = start + 1; index < start + size; index++) {
    const byte = ahead.byte(index, patience);
    if (!followsLead(byte)) return undefined;
    code = withByte(code, byte);
  }
  return code <= Code.last ? { text: String.fromCodePoint(code), size } : undefined;
}

/** A letter that came by itself is a keystroke, and waiting for marks would delay every one. */
function isKeystroke(device: Device, { text, size }: TypedCluster): boolean {
  const saysWhenComplete = device.terminal.onPause !== undefined;
  const isPicture = size > 1 && isEmoji(propertiesOf(text.codePointAt(0) as number));
  return !saysWhenComplete && !isPicture && !device.input.readable && device.input.chunkSize === size;
}

/** The cluster that the input starts with, if it is more than one code point. Takes nothing. `delay` is that of Escape. */
export function typedCluster(device: Device, ahead: Lookahead, delay: number): TypedCluster | undefined {
  const cluster = characterAt(ahead, 0, delay);
  if (!cluster || cluster.text < " ") return undefined;
  let state = advance(0, cluster.text.codePointAt(0) as number);
  if (!isOpen(state) && isKeystroke(device, cluster)) return undefined;
  let count = 1;
  for (; count < LIMITS.clusterLength; count++) {
    const next = characterAt(ahead, cluster.size, isOpen(state) ? Math.max(delay, UNFINISHED_MS) : delay);
    if (!next) break;
    state = advance(state, next.text.codePointAt(0) as number);
    if (!(state & JOINED)) break;
    cluster.text += next.text;
    cluster.size += next.size;
  }
  return count > 1 ? cluster : undefined;
}

import { fromBase64 } from "./base/latin1.js";

declare const WASM_AS_BASE64: string;

/** The bytes of `ncurses.wasm`, for bundlers that leave the file behind: `createScreen({ terminal, wasm })`. */
export const wasm: BufferSource = /* @__PURE__ */ fromBase64(WASM_AS_BASE64);

/// <reference lib="esnext.disposable" preserve="true" />

/** What compiled `using` declarations fall back on where the runtime has no such symbol. */
export const DISPOSE: typeof Symbol.dispose = (Symbol.dispose ?? Symbol.for("Symbol.dispose")) as typeof Symbol.dispose;

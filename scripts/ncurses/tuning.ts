// How ncurses is compiled for speed where a frame's time goes, and for size elsewhere.

/** What wasm/speed and its patches need of WebAssembly. */
export const FEATURES = ["-msimd128", "-mbulk-memory", "-msign-ext", "-mnontrapping-fptoint", "-mmutable-globals"];

/** Loops over every cell of a frame or a row. */
const HOT = new Set(
  [
    "tty_update lib_refresh hashmap lib_scroll lib_erase arithmetic repair rows sequences text writing",
    "row_reads row_text columns",
  ].flatMap((names) => names.split(" ")),
);
/** What runs for each string, each cursor move or each change of colour. */
const WARM = new Set(
  "lib_add_wch lib_addch lib_addstr lib_color lib_move lib_mvcur lib_tputs lib_vid_attr strings width named_colors named_pairs pair_table decorations row_buffer".split(
    " ",
  ),
);

/** `module` is the name of a C file, without its extension. */
export function optimisationOf(module: string): string {
  return HOT.has(module) ? "-O3" : WARM.has(module) ? "-O2" : "-Oz";
}

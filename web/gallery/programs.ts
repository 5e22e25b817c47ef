/** The credits are those at the top of each program's source. */
export const PROGRAMS = [
  { name: "worm", keys: "q quits.", credit: "Eric P. Scott, 1980, and Eric S. Raymond, 1995" },
  {
    name: "knight",
    keys: "Visit every square: arrows and Space, or click. ? explains, q quits.",
    credit: "Eric S. Raymond, 1995",
  },
  { name: "hanoi", keys: "Type the peg to move from, then the peg to move to. q quits.", credit: "Simon J. Raybould" },
  {
    name: "bs",
    keys: "Battleships. R places your fleet at random; then arrows and Space.",
    credit: "Bruce Holloway and Eric S. Raymond",
  },
  { name: "firework", keys: "Ctrl-C quits.", credit: "the authors of ncurses" },
  { name: "rain", keys: "q quits.", credit: "the authors of ncurses" },
  { name: "tclock", keys: "q quits.", credit: "the authors of ncurses" },
] as const;

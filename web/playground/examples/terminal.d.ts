/** The playground's xterm.js. */
declare const terminal: import("ncurses-wasm").Terminal;

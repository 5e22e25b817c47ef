// The dev server of Vite 5 to 7 moves a package's JavaScript away from its other files. So for a browser in development,
// package.json leads to entry points that import this first. A build for production never sees it.
import { useByDefault } from "./curses/memory/loader.js";
import { wasm } from "./inline.js";

useByDefault(wasm);

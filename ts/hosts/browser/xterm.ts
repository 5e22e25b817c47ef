// Bundlers take xterm.js as an ES module. Node, when it renders a page on a server, takes it as CommonJS.
import * as webglModule from "@xterm/addon-webgl";
import * as xtermModule from "@xterm/xterm";

function exportsOf<Module>(module: Module): Module {
  return (module as { default?: Module }).default ?? module;
}

export const { Terminal: Xterm } = exportsOf(xtermModule);
export const { WebglAddon } = exportsOf(webglModule);

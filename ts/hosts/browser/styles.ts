// By its path, so that the text is built into the package and users import no CSS.
import xtermStyles from "../../../node_modules/@xterm/xterm/css/xterm.css";

/** Makes each declaration `!important`. */
const insist = (declarations: string): string => declarations.replaceAll(";", " !important;");

/** What a page may add to a terminal, and style: decorations, and such things as a link's tooltip. */
const THE_PAGES = ":is(.xterm-decoration, .xterm-hover, .xterm > :not([class*=xterm-], canvas:not([class])))";
const ours = (tag: string): string => `${tag}:where(:not(${THE_PAGES}, ${THE_PAGES} *))`;

// The spans of the rows are made anew for every frame. So that few rules are tried on them, none is for every element.
const BOXES = [ours("div"), ours("canvas"), ours("textarea"), ":where(.xterm-helpers) span"];
const BARS = ["bars", "status", "messages", "unseen"].map((name) => `:where(.nw-${name}) *`).concat(":where(.nw-copy)");
const CELLS = ":where(.xterm-rows) span";

const IN_PLACE = insist("margin: 0; padding: 0; float: none; max-width: none; direction: ltr;");
const NO_BORDER = insist("border-top: 0; border-inline: 0; text-align: left;");
const SAME_TEXT =
  insist(`font-family: inherit; font-size: inherit; letter-spacing: inherit; word-spacing: 0; text-indent: 0;
  text-transform: none;`);

/**
 * None of the page's rules apply, and none of its styles are inherited. What would move a cell or a bar is held against
 * its `!important` too, and inline-styles.ts has the rest of that.
 */
const RESET = `
.nw-root { all: initial; visibility: inherit; pointer-events: inherit; ${IN_PLACE} ${NO_BORDER} }
${[...BOXES, ...BARS]} { all: revert; ${IN_PLACE} ${SAME_TEXT} }
${CELLS} { all: revert; ${IN_PLACE} ${NO_BORDER} ${SAME_TEXT} ${insist("line-height: inherit; white-space: pre;")} }
${ours("div")}::before, ${ours("div")}::after { content: none; }
.nw-frame, .nw-screen, .nw-screen ${ours("div")}, .nw-screen canvas { ${NO_BORDER} }
${BARS}, .nw-bars, .nw-status, .nw-messages, .nw-hint, .xterm-rows > div > div { line-height: inherit !important; }
.xterm-helpers *, .xterm-rows, .xterm-rows div { white-space: pre !important; }`;

const LAYOUT = `
.nw-root { position: relative; display: grid; width: 100%; max-height: 100%; align-self: start; margin-bottom: auto !important; }
.nw-frame {
  position: absolute; top: 0; left: 0; display: flex; flex-direction: column; overflow: clip; isolation: isolate;
  font: 14px/1.4 system-ui, sans-serif !important; letter-spacing: 0 !important;
  background: var(--nw-background); -webkit-text-size-adjust: 100%; text-size-adjust: 100%;
}
.nw-screen {
  flex: 1; min-height: 0; display: flex; overflow: clip; outline: none; touch-action: manipulation; -webkit-touch-callout: none;
}
.nw-screen .xterm { flex: none; margin: auto !important; }
.nw-screen .xterm .xterm-viewport { overflow: hidden; background: none; }
/* A smaller font would make a phone zoom in. With no size, the caret would stay before what is typed. */
.nw-screen .xterm .xterm-helper-textarea { left: 0; min-width: 2px; min-height: 2px; font-size: 16px !important; }
.nw-screen .xterm .composition-view { overflow: hidden; background: var(--nw-background); color: inherit; text-decoration: underline; }
.nw-screen .xterm-rows, .nw-screen .xterm-width-cache-measure-container {
  text-spacing-trim: space-all; text-autospace: no-autospace; font-variant-ligatures: none;
}
/* A contained row cannot lift its selected text above the selection, so all rows are there. */
.nw-screen .xterm-rows { position: relative; z-index: 2; }
.nw-screen .xterm-rows > div { contain: strict; }
.nw-screen .xterm-rows > div > div { position: absolute; top: 0; height: 100%; }
/* Plain text lays out in half the time of xterm.js' boxes. Only a background, the cursor and a pinned cell need one. */
.xterm .xterm-rows span:not([class*=xterm-bg], .xterm-cursor, [data-box]) { display: inline; vertical-align: baseline; }
.nw-unseen { position: absolute; top: 0; left: 0; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%); white-space: pre; }
.nw-unseen span { display: inline-block; }`;

const CONTROLS = `
.nw-frame [hidden] { display: none !important; }
.nw-frame button {
  all: unset; flex: none; padding: 2px 10px !important; border: 1px solid #8888; border-radius: 4px; background: #8882;
  text-align: center; white-space: nowrap; cursor: pointer;
}
.nw-frame button:hover { background: #8884; }
.nw-frame button:focus-visible { outline: 2px solid; outline-offset: 1px; }
.nw-frame button[aria-pressed=true] { background: #888a; font-weight: bold; }
.nw-bars { flex: none; z-index: 12; background: inherit; }
.nw-keys { display: flex; gap: 4px; padding: 4px !important; user-select: none; -webkit-user-select: none; touch-action: manipulation; }
.nw-frame .nw-keys button { flex: 1; min-width: 0; padding: 0 !important; line-height: 34px !important; }
@media not all and (pointer: coarse) { .nw-keys.nw-touch-only { display: none; } }
.nw-status { display: flex; gap: 8px; align-items: center; height: 36px; padding: 0 8px !important; background: #8882; }
.nw-status.nw-over {
  position: absolute; left: 0; right: 0; bottom: 0; z-index: 14; height: 44px;
  background: linear-gradient(#8882, #8882), var(--nw-background);
}
.nw-status span { flex: 1; overflow: hidden; white-space: nowrap; text-overflow: ellipsis; }
.nw-messages { position: absolute; top: 0; left: 0; right: 0; z-index: 13; max-height: max(100% - 44px, 50%); overflow: auto; }
.nw-low .nw-over { left: auto; gap: 0; height: auto; max-height: 100%; padding: 0 !important; }
.nw-low .nw-over span { flex: none; width: 0; }
.nw-low .nw-messages { right: 7em; max-height: 100%; }
.nw-message { display: flex; gap: 8px; align-items: start; padding: 8px 12px !important; background: #fff3c4; color: #3d2e00; }
.nw-message span { flex: 1; white-space: pre-wrap; overflow-wrap: anywhere; }
.nw-message.nw-error { background: #7d1414; color: #fff; }
.nw-hint {
  position: absolute; top: 4px; right: 4px; z-index: 12; padding: 2px 8px !important; border: 1px solid; border-radius: 4px;
  background: inherit; pointer-events: none;
}
.nw-frame button.nw-copy { position: absolute; z-index: 12; padding: 8px 16px !important; border-color: currentcolor; background: inherit; }
/* Without a graphics processor, Chromium leaves out the wrong end of a WebGL canvas that has an opaque strip on it. */
.composition-view, .nw-over, .nw-messages { opacity: 0.99; }
.nw-files {
  position: absolute; right: 0; bottom: 36px; box-sizing: border-box; width: min(32em, 100%);
  max-height: min(20em, 100% - 36px); padding: 4px 12px !important; overflow: auto; border: 1px solid #888; background: var(--nw-background);
}
.nw-files p { display: flex; gap: 8px; align-items: center; margin: 8px 0 !important; }
.nw-files p span { white-space: normal; overflow-wrap: anywhere; }
.nw-files select { flex: 1; min-width: 0; padding: 2px !important; font: inherit; color: inherit; background: var(--nw-background); }`;

export const STYLES = RESET + xtermStyles + LAYOUT + CONTROLS;

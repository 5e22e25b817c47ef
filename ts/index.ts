export { CursesError, type CursesErrorCode } from "./base/errors.js";
export * from "./base/generated/constants.js";
export { LIMITS } from "./base/limits.js";
export type { NamedAttributes, NamedColors, StyleColor } from "./base/named-style.js";
export type {
  EventOptions,
  InputEvent,
  KeyEvent,
  Modifiers,
  MouseEvent,
  PasteEvent,
  ResizeEvent,
} from "./curses/api/input/event-types.js";
export type { PrintOptions } from "./curses/api/print/layout.js";
export type { Span, Spans } from "./curses/api/print/spans.js";
export type { Match } from "./curses/api/read-back/find.js";
export type { Rectangle } from "./curses/api/read-back/rectangle.js";
export { Snapshot } from "./curses/api/read-back/snapshot.js";
export type { ItemSource } from "./curses/api/screen/create.js";
export { type C, Screen } from "./curses/api/screen/screen.js";
export { createScreen, type ScreenOptions, type Term, wrapper } from "./curses/api/screen/start.js";
export type { Character, Style } from "./curses/api/style/style.js";
export { Field, type FieldAttributes, FieldType } from "./curses/api/widgets/field.js";
export { Form, type FormHooks } from "./curses/api/widgets/form.js";
export { Item, Menu, type MenuAttributes, type MenuHooks } from "./curses/api/widgets/menu.js";
export { Panel } from "./curses/api/widgets/panel.js";
export type { TextFieldOptions } from "./curses/api/widgets/text-field/editor.js";
export type { At, Placement, Rectangles } from "./curses/api/window/position.js";
export { Window } from "./curses/api/window/window.js";
export {
  type BuiltInType,
  TYPE_ALNUM,
  TYPE_ALPHA,
  TYPE_ENUM,
  TYPE_INTEGER,
  TYPE_IPV4,
  TYPE_NUMERIC,
  TYPE_REGEXP,
} from "./curses/bindings/field-types.js";
export { COLOR_PAIR, KEY_F, PAIR_NUMBER } from "./curses/bindings/macros.js";
export type { Check, Err, Hook, MEVENT, Point, WaitOptions } from "./curses/bindings/types.js";
export * from "./curses/generated/line-cells.js";
export type { WasmSource } from "./curses/memory/loader.js";
export type { Clock, Size, Subscription, Terminal, WaitReason } from "./device/terminal.js";
export { matchWidths } from "./device/xterm.js";
export { type Cell, cells, type NamedStyle, type Rendition, type TextOptions, textWidth } from "./text/cell.js";
export { CellBuffer, type Cells } from "./text/cell-buffer.js";
export type { Color, TerminalCell } from "./text/pictures/picture.js";

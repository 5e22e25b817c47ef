// Styles as menus and fields take them. A look is a chtype, in which a pair past 255 goes by the number of a slot:
// see wasm/facade/widget_pairs.h.

import { fail } from "../../../base/errors.js";
import { WIDGET_SLOTS } from "../../../base/generated/enums.js";
import { namesColors } from "../../../base/named-style.js";
import { Attrs } from "../../../text/cell-layout.js";
import { bits } from "../../bindings/arguments.js";
import type { Session } from "../../bindings/session.js";
import { attrsOf, pairIn, type Style } from "../style/style.js";

/** Which pair is in which of a screen's slots. */
class Slots {
  readonly #byPair = new Map<number, number>();
  #free = Array.from({ length: WIDGET_SLOTS }, (_, slot) => slot);

  /** Makes sure that `count` slots are free, by taking back those that no menu or field has. */
  reserve({ handles, wasm }: Session, count: number): void {
    if (this.#free.length >= count) return;
    // A null menu or field stands for the defaults.
    const all = (kind: "menu" | "field"): number[] => [0, ...handles.all(kind).map(({ _pointer }) => _pointer)];
    const looks = [
      ...all("menu").flatMap((menu) => [wasm.menu_fore(menu), wasm.menu_back(menu), wasm.menu_grey(menu)]),
      ...all("field").flatMap((field) => [wasm.field_fore(field), wasm.field_back(field)]),
    ];
    const inUse = new Set(looks.map((look) => wasm.nw_widget_slot(look)));
    for (const [pair, slot] of this.#byPair) if (!inUse.has(slot) && this.#byPair.delete(pair)) this.#free.push(slot);
    if (this.#free.length < count)
      fail("limit", `menus and fields have ${WIDGET_SLOTS} different colour pairs already`);
  }

  of(pair: number): number {
    const slot = this.#byPair.get(pair) ?? (this.#free.pop() as number);
    this.#byPair.set(pair, slot);
    return slot;
  }
}

const slotsOfScreens = new WeakMap<Session, Slots>();

function slotsOf(session: Session): Slots {
  const slots = slotsOfScreens.get(session) ?? new Slots();
  slotsOfScreens.set(session, slots);
  return slots;
}

function lookOf(session: Session, style: Style, name: string, base: number): number {
  if (typeof style !== "object" || !style) return bits(style, name);
  const pair = pairIn(session.pairs, 0, style, namesColors(style) ? base : 0);
  if (pair <= Attrs.lastPair) return attrsOf(style) | (pair << Attrs.pairShift);
  return session.wasm.nw_widget_look(attrsOf(style), slotsOf(session).of(pair), pair) || fail("limit", "out of memory");
}

/** The looks of one menu or field. It remembers the styles that take a colour from `back`, so that they follow it. */
export class Looks<Front extends string> {
  #followers: Partial<Record<Front, { style: Style; look: number }>> = {};

  /** The widget's looks once `given` is applied to those that it has `now`. */
  update(
    session: Session,
    given: Partial<Record<Front | "back", Style>>,
    now: Record<Front | "back", number>,
  ): Record<Front | "back", number> {
    slotsOfScreens.get(session)?.reserve(session, Object.keys(now).length);
    const back = given.back === undefined ? now.back : lookOf(session, given.back, "back", 0);
    const next = { ...now, back };
    const followers: Partial<Record<Front, { style: Style; look: number }>> = {};
    for (const name of Object.keys(now).filter((key) => key !== "back") as Front[]) {
      // Not one that `screen.c` has replaced since.
      const earlier = this.#followers[name]?.look === (now[name] | 0) ? this.#followers[name].style : undefined;
      const style = given[name] === undefined ? earlier : given[name];
      if (style === undefined) continue;
      const look = lookOf(session, style, name, session.wasm.nw_widget_pair(back));
      Object.assign(next, { [name]: look });
      if (namesColors(style)) followers[name] = { style: { ...style }, look: look | 0 };
    }
    this.#followers = followers;
    return next;
  }
}

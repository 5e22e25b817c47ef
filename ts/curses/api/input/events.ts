import { asCall, CursesError, refuse, withCallName } from "../../../base/errors.js";
import { Tracking } from "../../../base/generated/enums.js";
import { readFrom } from "../../bindings/keys.js";
import type { Session } from "../../bindings/session.js";
import { EventDecoder } from "./event-decoder.js";
import { EventModes, type Loop } from "./event-modes.js";
import type { EventOptions, InputEvent } from "./event-types.js";

/** A screen has one stream of input and one set of modes, however many loops there are. */
const shared = new WeakMap<Session, { decoder: EventDecoder; modes: EventModes }>();

function trackingFor(mouse: EventOptions["mouse"]): number {
  if (mouse === "move") return Tracking.allMotion;
  if (typeof mouse === "string") refuse("mouse", 'true, false or "move"', mouse);
  return mouse === true ? Tracking.drags : Tracking.asMaskSays;
}

export async function* eventsOf(
  session: Session,
  window: Loop["window"],
  options: EventOptions,
): AsyncGenerator<InputEvent, void, undefined> {
  const pointer = window._pointer;
  if (!pointer) return;
  const loop = { window, tracking: asCall("events", () => trackingFor(options.mouse)) };
  const state = shared.get(session) ?? { decoder: new EventDecoder(session), modes: new EventModes(session) };
  shared.set(session, state);
  const { decoder, modes } = state;
  const attempt = (): InputEvent => decoder.next(pointer, loop.tracking === Tracking.allMotion);
  modes.enter(loop);
  try {
    while (window._pointer) yield (await readFrom(session, pointer, options, attempt)) as InputEvent;
  } catch (error) {
    if (!(error instanceof CursesError && (error.code === "disposed" || error.code === "ended")))
      throw withCallName("events", error);
  } finally {
    modes.leave(loop);
    if (!modes.inUse) decoder.putBack();
  }
}

import { createScreen, type EventOptions, type InputEvent, type ScreenOptions } from "ncurses-wasm";
import { onTestFinished } from "vitest";
import { recordingTerminal } from "../../../support/terminals.js";

/** A clock that moves only when it is told to. */
function handClock() {
  const timers = new Set<{ at: number; callback: () => void }>();
  let time = 0;
  const settle = () => new Promise((resolve) => setImmediate(resolve));
  return {
    now: () => time,
    after(ms: number, callback: () => void) {
      const timer = { at: time + ms, callback };
      timers.add(timer);
      return () => void timers.delete(timer);
    },
    async pass(ms: number) {
      const end = time + ms;
      for (;;) {
        await settle();
        const [due] = [...timers].filter(({ at }) => at <= end).sort((a, b) => a.at - b.at);
        time = due?.at ?? end;
        if (!due) return;
        timers.delete(due);
        due.callback();
      }
    },
  };
}

/** A loop over `events()` on a terminal that, like a real one, never says where a key's bytes end. */
export async function eventLog({ mouse = true, terminal: more = {}, ...options }: Options = {}) {
  const clock = handClock();
  const terminal = { ...recordingTerminal(), clock, ...more };
  const screen = await createScreen({ terminal, ...options });
  onTestFinished(() => screen.dispose());
  const seen: InputEvent[] = [];
  const ended = (async () => {
    for await (const event of screen.stdscr.events({ mouse })) seen.push(event);
  })().catch((error) => error);
  /** The events that the chunks cause, `gap` ms apart, until `rest` ms after the last. */
  async function eventsOf(chunks: string[], { gap = 1, rest = 5000, as = "data" as "data" | "binary" } = {}) {
    for (const [index, chunk] of chunks.entries()) {
      if (index) await clock.pass(gap);
      terminal.emit(as, chunk);
    }
    await clock.pass(rest);
    return seen.splice(0);
  }
  return { screen, terminal, ended, eventsOf };
}

type Options = Omit<ScreenOptions, "terminal"> & Pick<EventOptions, "mouse"> & { terminal?: object };

/** `"Control+Shift+Enter"`, or the text that an event types. */
export function nameOf(event: InputEvent): string {
  if (event.type === "mouse") return `${event.action} ${event.button} ${event.y},${event.x}`;
  if (event.type !== "key") return event.type;
  const held = [event.ctrl && "Control", event.alt && "Alt", event.shift && "Shift"].filter(Boolean);
  return event.text ? `text ${event.text}` : [...held, event.key].join("+");
}

// Makes an instance of ncurses, and answers what it asks of its host.
import { fail } from "../../base/errors.js";
import { Mode } from "../../base/generated/enums.js";
import { instantiate } from "../memory/loader.js";
import type { Connection } from "./connection.js";
import { addToCluster, joinTyped } from "./joins.js";
import { type Classes, Session } from "./session.js";

export async function openSession(
  connection: Connection,
  module: WebAssembly.Module,
  classes: Classes,
): Promise<Session> {
  const { device } = connection;
  // An instance needs its imports first. Until the session below calls it, all that it can do is grow its memory.
  let onGrowth = (): void => {};
  const shared = device.imports(() => session.heap.bytes);
  const wasm = await instantiate(module, {
    ...shared,
    // In cooked mode ncurses echoes and edits lines itself.
    host_set_modes: (modes, ...keys) => shared.host_set_modes(modes & ~(Mode.canonical | Mode.echo), ...keys),
    host_hold_frame: () => session.frames.hold(),
    host_release_terminal: () => {
      session.frames.held = false;
      device.release();
    },
    host_reclaim_terminal: () => session.handover.reclaim(),
    host_delay_output: (ms) => device.output.delay(ms),
    host_parse_number: (text) => Number.parseFloat(session.heap.readUtf8(text)) || 0,
    host_poll: (ms, hasReadAhead) => session.reader.poll(ms, hasReadAhead),
    host_commit_input: () => session.reader.commit(),
    host_add_to_cluster: (window, code) => addToCluster(session.heap, window, code),
    host_join_typed: (previous, code) => joinTyped(session.heap, previous, code),
    host_abandon: () => session.reader.abandon(),
    host_callback: (which, owner, argument) => session.callbacks.call(which, owner, argument),
    emscripten_notify_memory_growth: () => onGrowth(),
    proc_exit: () => fail("limit", "ncurses ran out of memory"),
  });
  const session: Session = new Session(connection, wasm, classes);
  onGrowth = (): void => session.heap.refresh();
  return session;
}

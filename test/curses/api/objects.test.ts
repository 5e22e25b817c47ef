// What users' tools do with our objects, apart from calling them.
import * as nc from "ncurses-wasm";
import { expect, test } from "vitest";

const CLASSES = [nc.Screen, nc.Window, nc.Panel, nc.Menu, nc.Item, nc.Form, nc.Field, nc.FieldType];

test.each(CLASSES)("a mock can extend class %#", (Class) => {
  expect(new (class extends Class {})()).toBeInstanceOf(Class);
});

test("a window's JSON does not hold its screen's memory", async () => {
  using screen = await nc.createScreen();
  expect(JSON.stringify(screen.stdscr).length).toBeLessThan(1000);
});

// Calls of a function as another type than it has. The values are those of x86-64, which passes integers and
// floating-point numbers in separate registers.
import { describe, expect, test } from "vitest";
import { adaptDirectCalls, missingTargets } from "../../../ts/compiler/passes/direct-calls.js";
import { adaptPointerCalls } from "../../../ts/compiler/passes/pointer-calls.js";
import { moduleOf, originsBy, started } from "./text-module.js";

const SUBTRACT = "(param i32 i32) (result i32) (i32.sub (local.get 0) (local.get 1))";
/** It leaves its result in memory too, where a caller that drops it cannot hide that it ran. */
const KEEP =
  "(param i32 i32) (result i32) (i32.store (i32.const 0) (i32.sub (local.get 0) (local.get 1))) (i32.const 1)";
const keptIn = ({ memory }) => new Int32Array(memory.buffer)[0];
const SCALE = "(param f64 i32) (result f64) (f64.mul (local.get 0) (f64.convert_i32_s (local.get 1)))";

describe("direct calls", () => {
  function adapted(fields: string) {
    const module = moduleOf(fields);
    adaptDirectCalls(module, originsBy(module, {}));
    return started(module);
  }
  const trap = (type: string) => `(func $signature_mismatch:f (export "wrong") ${type} unreachable)`;

  test.each([
    ["one argument too many", SUBTRACT, "(param i32 i32 i32) (result i32)", [9, 4, 1], 5],
    ["wider integers", SUBTRACT, "(param i64 i64) (result i32)", [2n ** 32n + 9n, 4n], 5],
    ["an integer and a double in the other order", SCALE, "(param i32 f64) (result f64)", [3, 0.5], 1.5],
  ])("%s", (_, target, type, args, result) => {
    expect(adapted(`(func $f (export "f") ${target}) ${trap(type)}`).wrong(...args)).toBe(result);
  });

  test("a result that is not wanted", () => {
    const exports = adapted(`(func $f (export "f") ${KEEP}) ${trap("(param i32 i32)")}`);
    expect([exports.wrong(9, 4), keptIn(exports)]).toEqual([undefined, 5]);
  });

  test("LLVM's trap goes to the static function of its own file, and not to a global one of that name", () => {
    const module =
      moduleOf(`(func $global (export "f") (result i32) (i32.const 1)) (func $static (result i32) (i32.const 2))
      (func $.Lf_bitcast_invalid (export "wrong") (param i32) (result i32) unreachable)`);
    const origins = originsBy(module, { global: "other.o" });
    const files = [0, 1, 2].map(origins.fileOf);
    module.names.set(0, "f").set(1, "f");
    adaptDirectCalls(module, { ...origins, fileOf: (index) => files[index] });
    expect(started(module).wrong(0)).toBe(2);
  });

  test("a function that the linker has dropped is asked for", () => {
    const module = moduleOf(trap(""));
    expect(missingTargets(module, originsBy(module, {}))).toEqual(["f"]);
  });
});

describe("calls through pointers", () => {
  function callAs(parameters: string[], result: string) {
    const type = `(param ${parameters.join(" ")}) ${result && `(result ${result})`}`;
    const passed = parameters.map((_, place) => `(local.get ${place + 1})`).join("");
    const module = moduleOf(`(table 5 funcref) (elem (i32.const 1) $subtract $scale $keep)
      (func $subtract ${SUBTRACT}) (func $scale ${SCALE}) (func $keep ${KEEP})
      (func (export "call") (param i32) ${type} (call_indirect ${type} ${passed} (local.get 0)))`);
    adaptPointerCalls(module);
    return started(module);
  }

  test.each([
    ["the right type", ["i32", "i32"], "i32", [1, 9, 4], 5],
    ["one argument too many", ["i32", "i32", "i32"], "i32", [1, 9, 4, 1], 5],
    ["a double among the integers", ["i32", "f64", "i64"], "i32", [1, 9, 0.5, 4n], 5],
    ["an integer and a double in the other order", ["i32", "f64"], "f64", [2, -3, 0.5], -1.5],
  ])("%s", (_, parameters, result, args, value) => {
    expect(callAs(parameters, result).call(...args)).toBe(value);
  });

  test("a result that is not wanted", () => {
    const exports = callAs(["i32", "i32"], "");
    expect([exports.call(3, 9, 4), keptIn(exports)]).toEqual([undefined, 5]);
  });

  test.each([0, 4, 99, -1])("a pointer to nothing still traps: %i", (pointer) => {
    expect(() => callAs(["i32"], "i32").call(pointer, 0)).toThrow(WebAssembly.RuntimeError);
  });
});

// Starts a program of format 2, whose imports are those of wasm/runtime/host.h.
import { fail } from "../../base/errors.js";
import { LineMode, Mode } from "../../base/generated/enums.js";
import { abiImport } from "../abi.js";
import { fillRandomly } from "../files/devices.js";
import { errnoOf } from "../files/errno.js";
import type { CompiledApp } from "../format.js";
import type { Kernel } from "../kernel.js";
import type { ProgramFiles, Setup } from "../setup.js";
import { descriptorCalls, type SystemCalls } from "./descriptor-calls.js";
import { earlyMappingCalls } from "./early-mappings.js";
import { ProgramMemory } from "./memory.js";
import { pathCalls } from "./path-calls.js";
import { Files } from "./program-files.js";
import { type SuspendableExports, Suspender } from "./suspender.js";
import { zoneFinder } from "./time-zones.js";

/** The name in a `Zone` of host.h, after its two integers. */
const ZONE_NAME = { offset: 8, room: 16 };

/** Makes each call return a negative errno in place of throwing it. */
function returningErrors(calls: SystemCalls): SystemCalls {
  const guarded = Object.entries(calls).map(([name, call]) => [
    name,
    (...args: number[]): number => {
      try {
        return Number((call as (...args: number[]) => unknown)(...args) ?? 0);
      } catch (error) {
        const errno = errnoOf(error);
        if (errno === undefined) throw error;
        return -errno;
      }
    },
  ]);
  return Object.fromEntries(guarded);
}

function processCalls(kernel: Kernel, memory: ProgramMemory, { argv, env }: Setup): SystemCalls {
  const zoneAt = zoneFinder();
  return {
    host_needs_turn: () => kernel.needsTurn(),
    host_stop(): boolean {
      if (kernel.device.terminal.stop) kernel.device.stop();
      return Boolean(kernel.device.terminal.stop);
    },
    host_crash(cause): never {
      throw new Error(memory.text(cause));
    },
    host_strings(isEnvironment, text): number {
      const strings = isEnvironment ? Object.entries(env).map((pair) => pair.join("=")) : argv;
      return memory.putText(text, text && -1, strings.map((each) => `${each}\0`).join(""));
    },
    host_random: (bytes, count) => fillRandomly(memory.bytes(bytes, count)),
    host_zone(tz, time, result): void {
      const { secondsEast, isSummer, name } = zoneAt(tz ? memory.text(tz) : undefined, time);
      memory.integers(result, 2).set([secondsEast, Number(isSummer)]);
      memory.putText(result + ZONE_NAME.offset, ZONE_NAME.room, `${name.slice(0, ZONE_NAME.room - 1)}\0`);
    },
  };
}

function terminalCalls(kernel: Kernel, memory: ProgramMemory, { terminal }: Files): SystemCalls {
  const { host_size, host_set_modes, host_discard_input } = kernel.device.imports(() => memory.bytes(0, -1));
  kernel.editor.addModes(LineMode.flowControl);
  return {
    host_size,
    host_discard_input,
    host_set_modes(modes, ...keys): void {
      terminal.needsInput();
      terminal.byLine = Boolean(modes & Mode.canonical);
      host_set_modes(modes, ...keys);
    },
    host_set_line_modes: (modes, ...keys) => kernel.editor.setModes(modes, keys),
    host_hold_frame: () => kernel.frame.hold(kernel.device),
    host_stop_output: (stopped) => kernel.stopOutput(Boolean(stopped)),
  };
}

export async function startFormat2(
  app: CompiledApp,
  module: WebAssembly.Module,
  kernel: Kernel,
  setup: Setup,
): Promise<ProgramFiles> {
  const memory = new ProgramMemory(() => source);
  const files = new Files(kernel, setup, memory);
  const suspender = new Suspender(kernel, () => exports as unknown as SuspendableExports);
  const calls = { ...descriptorCalls(files, memory), ...pathCalls(files, memory) };
  const host: Record<string, unknown> = {
    ...kernel.imports(),
    ...suspender.imports(),
    ...processCalls(kernel, memory, setup),
    ...terminalCalls(kernel, memory, files),
    ...returningErrors({ ...calls, ...earlyMappingCalls(module, files, calls) }),
  };
  const env: WebAssembly.ModuleImports = {};
  for (const { name } of WebAssembly.Module.imports(module)) {
    const found = host[name] ?? abiImport(name, () => exports);
    env[name] = (found as () => void) ?? fail("load", `${app.name} needs ${name}, which this ncurses-wasm lacks`);
  }
  const { exports }: WebAssembly.Instance = await WebAssembly.instantiate(module, { env });
  const source = exports.memory as WebAssembly.Memory;
  await files.prepare(module).catch(async (error) => {
    await files.release();
    throw error;
  });
  if (kernel.ended) await files.release();
  else kernel.onEnd = (status): Promise<void> => files.release(status);
  kernel.frame.drawInProgram = exports.nw_draw_held_frame as () => boolean;
  kernel.enter(suspender.run);
  return files;
}

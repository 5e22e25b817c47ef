// Runs one of the tools that take files and give files.
import { BuildError } from "../compiler/machine/process.js";
import { ar } from "./ar.js";
import { drive } from "./driver/driver.js";
import { SHIMS, type Tool, withoutShims } from "./exec/shims.js";
import { type Call, Job, type Reply } from "./job.js";
import { page } from "./page.js";
import { callOf, show } from "./stdio.js";

const COMMANDS: Record<string, Tool> = {
  cc: (job) => drive(job, { cpp: false, isShim: false }),
  "c++": (job) => drive(job, { cpp: true, isShim: false }),
  ar,
  page,
};

async function perform(tool: Tool | undefined, call: Call): Promise<Reply> {
  const job = new Job({ ...call, env: withoutShims(call.env) });
  try {
    if (!tool) throw new BuildError(`no tool is called ${call.tool}`);
    await tool(job);
  } catch (error) {
    if (!(error instanceof BuildError)) throw error;
    job.fail(error);
  }
  return job.reply();
}

export function runShim(call: Call): Promise<Reply> {
  return perform(SHIMS[call.tool], call);
}

/** Runs a command, or with `isShim` one of `exec`'s tools, in this process and on its streams. */
export async function runTool(name: string, args: string[], isShim: boolean): Promise<number> {
  Object.assign(process.env, withoutShims(process.env));
  return show(await perform((isShim ? SHIMS : COMMANDS)[name], await callOf(name, args)));
}

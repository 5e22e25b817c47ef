// Runs one of the tools that take files and give files.
import { BuildError } from "../compiler/machine/process.js";
import { ar } from "./ar.js";
import { drive } from "./driver/driver.js";
import { STAND_INS, type Tool, withoutStandIns } from "./exec/shims.js";
import { type Call, Job, type Reply } from "./job.js";
import { page } from "./page.js";
import { callOf, show } from "./stdio.js";

const COMMANDS: Record<string, Tool> = {
  cc: (job) => drive(job, { cpp: false, standsIn: false }),
  "c++": (job) => drive(job, { cpp: true, standsIn: false }),
  ar,
  page,
};

async function perform(tool: Tool | undefined, call: Call): Promise<Reply> {
  const job = new Job({ ...call, env: withoutStandIns(call.env) });
  try {
    if (!tool) throw new BuildError(`no tool is called ${call.tool}`);
    await tool(job);
  } catch (error) {
    if (!(error instanceof BuildError)) throw error;
    job.fail(error);
  }
  return job.reply();
}

export function standIn(call: Call): Promise<Reply> {
  return perform(STAND_INS[call.tool], call);
}

/** Runs a command, or with `standsIn` one of `exec`'s tools, in this process and on its streams. */
export async function runTool(name: string, args: string[], standsIn: boolean): Promise<number> {
  Object.assign(process.env, withoutStandIns(process.env));
  return show(await perform((standsIn ? STAND_INS : COMMANDS)[name], await callOf(name, args)));
}

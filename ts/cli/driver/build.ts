import type { Toolchain } from "../../compiler/toolchain.js";
import type { Job } from "../job.js";
import type { Invocation } from "./arguments.js";

/** What the steps of one `cc` command share. */
export interface Build extends Invocation {
  job: Job;
  toolchain: Toolchain;
  /** Whether a build system is only asking a question, and will throw the result away. */
  probe: boolean;
  /** Whether the build takes us for the machine's own compiler, as under `exec`. */
  isShim: boolean;
  /** A path for a file that lasts until the command ends. */
  scratch(name: string): string;
}

// A program seldom says why it could not open a file, so the command does.
import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { Grant } from "../../runtime/setup.js";
import { isInside } from "./reach.js";

/** Programs look in these as a matter of course, and do without. */
const SYSTEM = /^\/(etc|proc|sys|dev|run|var\/run|usr\/(share|lib)\/(locale|terminfo|zoneinfo))(\/|$)/;
const MOST_TOLD = 3;

/** The real files that a program has been refused. */
export class Refusals {
  readonly #advice = new Map<string, string>();

  constructor(private readonly grants: readonly Grant[]) {}

  /** `path` is absolute, as the program sees it, and may hold `..`. */
  note(path: string, writes: boolean): void {
    if (this.#advice.size >= MOST_TOLD) return;
    const start = this.grants.findLast(({ place }) => path.startsWith(`${place}/`));
    const real = resolve(start ? start.real + path.slice(start.place.length) : path);
    const isGranted = this.grants.some((grant) => isInside(real, grant.real) && (grant.writable || !writes));
    if (isGranted || SYSTEM.test(real) || !(writes || existsSync(real))) return;
    const [verb, option] = writes ? ["write", "--allow"] : ["read", "--read"];
    const wanted = existsSync(real) ? real : dirname(real);
    const advice = existsSync(wanted) ? ` To let it, use \`ncurses-wasm run ${option} ${wanted}\`.` : "";
    this.#advice.set(real, `could not ${verb} ${real}, which is out of its reach.${advice}`);
  }

  messages(): string[] {
    return [...this.#advice.values()];
  }
}

import { existsSync } from "node:fs";
import { basename } from "node:path";
import { BuildError } from "../compiler/machine/process.js";
import type { Member } from "../compiler/wasm/archive.js";
import { membersIn, writeArchive } from "./archives.js";
import { HELP, UsageError } from "./help.js";
import type { Job } from "./job.js";

function membersOf(job: Job, archive: string): Member[] {
  return membersIn(job.read(archive), archive);
}

/** Files of one name from several folders are all kept, as GNU's ar keeps them. */
function replace(members: Member[], added: Member[]): Member[] {
  const waiting = [...added];
  const kept = members.map((member) => {
    const place = waiting.findIndex(({ name }) => name === member.name);
    return place < 0 ? member : (waiting.splice(place, 1)[0] as Member);
  });
  return [...kept, ...waiting];
}

function operate(job: Job, words: string[]): void {
  let letters = words.shift() ?? "";
  while (/^-[a-zA-Z]+$/.test(words[0] ?? "")) letters += words.shift();
  const [archive, ...files] = words;
  const operation = /[rqdtx]/.exec(letters)?.[0] ?? /s/.exec(letters)?.[0];
  if (!operation || !archive || /[^-rqdtxscuvlDUSTo]/.test(letters))
    throw new UsageError("ar takes r, q, d, t, x or s, and then an archive", "ar ");

  const adds = operation === "r" || operation === "q";
  const members = /[rqd]/.test(operation) && !existsSync(job.path(archive)) ? [] : membersOf(job, archive);
  const names = files.map((file) => basename(file));
  if (operation === "t" || operation === "x") {
    const absent = names.find((name) => !members.some((member) => member.name === name));
    if (absent) throw new BuildError(`${archive} has no ${absent}`);
    for (const { name, bytes } of members.filter(({ name }) => names.length === 0 || names.includes(name))) {
      if (operation === "t") job.print(name);
      else job.write(basename(name), bytes);
    }
    return;
  }
  const added = adds ? files.map((file) => ({ name: basename(file), bytes: job.read(file) })) : [];
  const kept = operation === "d" ? members.filter(({ name }) => !names.includes(name)) : members;
  job.write(archive, writeArchive(operation === "r" ? replace(kept, added) : [...kept, ...added]));
}

export function ar(job: Job): void {
  const words = job.words();
  if (words[0] === "--help" || words[0] === "-h") job.print(HELP.ar);
  else if (words[0] === "--version") job.print("ar (ncurses-wasm)");
  else operate(job, words);
}

export function ranlib(job: Job): void {
  for (const archive of job.words().filter((word) => !word.startsWith("-")))
    job.write(archive, writeArchive(membersOf(job, archive)));
}

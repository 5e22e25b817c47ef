// What the commands share in reading their options.
import { type ParseArgsConfig, parseArgs } from "node:util";
import { type Command, UsageError } from "./help.js";

/** As `parseArgs`, with its complaint as a usage error. */
export function parseStrictly<T extends ParseArgsConfig>(command: Command, config: T): ReturnType<typeof parseArgs<T>> {
  try {
    return parseArgs(config);
  } catch (error) {
    throw new UsageError((error as Error).message.split(/\.\s/)[0] as string, command);
  }
}

/** Our options end where another program's command line begins. `parseArgs` would go on, and take its options too. */
export function splitAtCommand(
  words: string[],
  options: ParseArgsConfig["options"],
): [own: string[], command: string[]] {
  const takesValue = (word: string): boolean => options?.[word.replace(/^--/, "")]?.type === "string";
  let end = 0;
  for (let word = words[0]; word?.startsWith("-") && word !== "--"; word = words[end]) end += takesValue(word) ? 2 : 1;
  return [words.slice(0, end), words.slice(words[end] === "--" ? end + 1 : end)];
}

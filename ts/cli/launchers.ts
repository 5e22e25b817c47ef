// Small scripts that start Node, for shells and for Windows.

export function shellWords(words: readonly string[]): string {
  return words.map((word) => `'${word.replaceAll("'", "'\\''")}'`).join(" ");
}

/** `more` is in cmd's own language, and comes before the caller's arguments. */
export function batchFile(words: readonly string[], more: string = ""): string {
  return `@${words.map((word) => `"${word.replaceAll("%", "%%")}" `).join("")}${more}%*\r\n`;
}

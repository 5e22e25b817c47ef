/** Whether a page may follow a link. Any other scheme could run a script, or open what is on the user's machine. */
export function mayOpen(link: string): boolean {
  return /^(https?|mailto):/i.test(link);
}

/** A link in nothing but printable ASCII, as wasm/facade/commands.c sends it. */
export function encodedLink(link: string): string {
  return link.replace(/[^!-~]+/g, encodeURIComponent);
}

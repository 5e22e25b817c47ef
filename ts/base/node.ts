export function inNode(): boolean {
  return Boolean((globalThis as { process?: { versions?: { node?: string } } }).process?.versions?.node);
}

/** Spelled so that bundlers for the browser neither follow it nor warn about it. */
export function importFromNode<Module>(name: string): Promise<Module> {
  return import(/* webpackIgnore: true */ /* @vite-ignore */ ["node", name].join(":"));
}

// The files that a program starts with.
import { Description, Descriptors } from "../files/descriptors.js";
import { addDevices } from "../files/devices.js";
import { attempt, deny } from "../files/errno.js";
import { FileSystem } from "../files/file-system.js";
import { MemoryVolume } from "../files/memory-volume.js";
import { bytesOf, onPath } from "../files/on-path.js";
import { Disk } from "../files/real/disk.js";
import { mountsOf } from "../files/real/mounts.js";
import { RegularFile } from "../files/regular-file.js";
import { RegularFiles } from "../files/regular-files.js";
import { Retries } from "../files/retries.js";
import { Saver } from "../files/saver.js";
import { TerminalFile } from "../files/terminal-file.js";
import { type Found, Tree } from "../files/tree.js";
import { Kind, kindOf, normalised, Open, type OpenFile } from "../files/volume.js";
import { EMBEDDED_FILE } from "../format.js";
import type { Kernel } from "../kernel.js";
import type { Grant, ProgramFiles, Setup, StandardStreams } from "../setup.js";
import type { ProgramMemory } from "./memory.js";

/** A program's file system and descriptors. */
export class Files implements ProgramFiles {
  readonly system: FileSystem;
  readonly descriptors = new Descriptors();
  readonly terminal: TerminalFile;
  saver?: Saver;
  /** Until then, a removal is no part of a save. */
  hasTriedToWrite = false;
  readonly #retries: Retries;
  #disk?: Disk;
  #streams?: StandardStreams;
  /** Under `run`, the volume of /tmp. */
  #passing?: MemoryVolume;

  constructor(
    private readonly kernel: Kernel,
    readonly setup: Setup,
    memory: ProgramMemory,
  ) {
    const tree = new Tree(new MemoryVolume(() => kernel.now()));
    this.system = new FileSystem(tree, new RegularFiles(() => memory.buffer));
    this.terminal = new TerminalFile(kernel, setup.machine?.needsInput);
    this.#retries = new Retries(() => kernel.device.wake());
  }

  async prepare(module: WebAssembly.Module): Promise<void> {
    const { system, kernel } = this;
    const { memory } = system.tree;
    const { grants, cwd, files, env, store, machine } = this.setup;
    const folder = { mode: 0o755, mtime: kernel.now() };
    for (const path of ["/tmp", "/home/web_user", normalised(env.HOME ?? "")]) memory.put(path, folder);
    addDevices(memory, machine?.hasTerminal === false ? undefined : this.terminal);
    for (const section of WebAssembly.Module.customSections(module, EMBEDDED_FILE)) {
      const bytes = new Uint8Array(section);
      const [path, content] = [bytes.subarray(0, bytes.indexOf(0)), bytes.subarray(bytes.indexOf(0) + 1)];
      memory.put(normalised(new TextDecoder().decode(path)), { mode: 0o644, mtime: kernel.now(), bytes: content });
    }
    if (machine?.sealed) this.#mountOwnFolders();
    if (grants.length) await this.#mountGrants();
    onPath(cwd, () => {
      system.cwd = this.#makeFolders(cwd);
    });
    for (const [path, content] of Object.entries(files)) onPath(path, () => this.write(path, bytesOf(path, content)));
    if (machine?.sealed) system.tree.seal();
    if (store) {
      const entries = [...store.entries].sort(([first], [second]) => first.length - second.length);
      for (const [path, entry] of entries) memory.put(normalised(path), entry);
      const saver = new Saver(store, kernel.device);
      memory.onChange = (changes): void => saver.save(changes);
      this.saver = saver;
    }
    this.#streams = machine?.openStreams(this.#retries);
    if (this.#streams) kernel.isHeldUp = this.#streams.areBehind;
    this.#openStandardStreams(this.#streams?.files ?? []);
  }

  read(path: string): Uint8Array {
    return this.#withFile(path, Open.readOnly, (file) => {
      const bytes = new Uint8Array(file.status().size);
      return bytes.subarray(0, bytes.length && file.read(bytes, 0));
    });
  }

  write(path: string, bytes: Uint8Array): void {
    if (this.saver) this.saver.reportsFailures = false;
    try {
      this.#makeFolders(path.slice(0, path.lastIndexOf("/") + 1));
      this.#withFile(path, Open.writeOnly | Open.create | Open.truncate, (file) => file.write(bytes, 0, true));
    } finally {
      if (this.saver) this.saver.reportsFailures = true;
    }
  }

  /** There is a `status` only if the program has called exit. */
  async release(status?: number): Promise<void> {
    const { kernel, system } = this;
    const messages = system.regularFiles.finish();
    // As at any exit, there is nobody left to tell of a failure.
    for (const file of this.descriptors.files()) if (!(file instanceof RegularFile)) attempt(() => file.close?.());
    messages.push(...this.#finishSaves(status));
    while (status !== undefined && kernel.isHeldUp() && !kernel.gaveUp) await kernel.woken();
    if (status !== undefined && kernel.isHeldUp()) messages.push("was interrupted before all of its output was read.");
    this.#streams?.abandon();
    for (const message of messages) this.setup.machine?.tell(message);
    await this.saver?.settled();
  }

  /** After a failure, what is in /tmp may be the only copy of a file that was being saved. */
  #finishSaves(status?: number): string[] {
    const { machine } = this.setup;
    const endedWell = status === 0 || (status !== undefined && !this.hasTriedToWrite);
    const messages = this.#disk?.close(endedWell) ?? [];
    const passing = !endedWell && this.#disk?.named.mayBeDamaged ? this.#passing?.contentsOf("/tmp") : undefined;
    return machine && passing?.size ? [...messages, machine.rescue(passing)] : messages;
  }

  #withFile<T>(path: string, flags: number, use: (file: OpenFile) => T): T {
    const found = this.system.find(path);
    if (kindOf(found.status) === Kind.folder || (flags & Open.create && found.ending)) deny("EISDIR");
    const file = this.system.open(found, flags, 0o644);
    try {
      return use(file);
    } finally {
      file.close?.();
    }
  }

  /** Returns where the path leads. */
  #makeFolders(path: string): Found {
    const { system } = this;
    let folder = path.startsWith("/") ? system.find("/") : system.cwd;
    for (const name of path.split("/")) {
      const find = (): Found => system.find(name, "always", () => folder);
      if (!find().status) system.makeFolder(find(), 0o755);
      folder = find();
      if (kindOf(folder.status) !== Kind.folder) deny("ENOTDIR");
    }
    return folder;
  }

  /** These are the program's own, even under a grant of the real root. */
  #mountOwnFolders(): void {
    const { tree } = this.system;
    this.#passing = new MemoryVolume(() => this.kernel.now());
    this.#passing.put("/tmp", { mode: 0o1777, mtime: this.kernel.now() });
    tree.mount({ place: "/tmp", volume: this.#passing, writable: true });
    tree.mount({ place: "/dev", volume: tree.memory, writable: false });
  }

  async #mountGrants(): Promise<void> {
    const disk = await Disk.open(this.#retries, this.setup.machine?.named ?? []);
    this.#disk = disk;
    const grants = this.setup.grants.map((grant): Grant => {
      const place = normalised(grant.place);
      // The command's grants are resolved already, and may be of files that are yet to be made.
      if (this.setup.machine) return { ...grant, place };
      const real = onPath(grant.real, () => disk.fs.realpathSync(grant.real));
      return { ...grant, place, real, kind: disk.fs.statSync(real).isDirectory() ? undefined : "file" };
    });
    for (const mount of mountsOf(disk, grants)) this.system.tree.mount(mount);
  }

  #openStandardStreams(streams: (OpenFile | undefined)[]): void {
    // One description, as after a shell's dup: O_NONBLOCK on one is on all.
    const terminal = new Description(this.terminal, Open.readWrite);
    for (const fd of [0, 1, 2]) {
      const stream = streams[fd];
      this.descriptors.set(fd, stream ? new Description(stream, fd ? Open.writeOnly : Open.readOnly) : terminal);
    }
  }
}

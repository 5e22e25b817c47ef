import { add, addButton } from "../dom.js";
import type { SavedFiles } from "./saved-files.js";

export interface FilesPanelOptions {
  files: SavedFiles;
  /** Where a file may be added, besides the folders that have saved files. */
  folders: string[];
  addFile(path: string, bytes: Uint8Array): void | Promise<void>;
  say(message: string): void;
  /** Gives the focus back to the terminal. */
  closed(): void;
}

const folderOf = (path: string): string => path.slice(0, path.lastIndexOf("/")) || "/";
const sizeOf = ({ length }: Uint8Array): string => (length < 1e4 ? `${length} B` : `${Math.round(length / 1e3)} KB`);

function download(parent: HTMLElement, path: string, bytes: Uint8Array): void {
  const href = URL.createObjectURL(new Blob([bytes as Uint8Array<ArrayBuffer>], { type: "application/octet-stream" }));
  Object.assign(parent.ownerDocument.createElement("a"), { href, download: path.replace(/.*\//, "") }).click();
  URL.revokeObjectURL(href);
}

/** The "Files" button, and the panel in which the user downloads a program's files and adds others. */
export class FilesPanel {
  readonly #button: HTMLButtonElement;
  readonly #panel: HTMLElement;
  readonly #list: HTMLElement;
  readonly #folder: HTMLSelectElement;

  constructor(
    bar: HTMLElement,
    private readonly options: FilesPanelOptions,
  ) {
    this.#button = addButton(bar, "Files", () => (this.#panel.hidden ? this.#show(true) : this.#close()));
    this.#panel = add(bar, "div", { className: "nw-files" });
    this.#panel.setAttribute("role", "group");
    this.#panel.setAttribute("aria-label", "Saved files");
    this.#list = add(this.#panel, "div");
    const adding = add(this.#panel, "p");
    const picker = add(adding, "input", { type: "file", multiple: true, hidden: true });
    addButton(adding, "Add files to", () => picker.click());
    this.#folder = add(adding, "select");
    this.#folder.setAttribute("aria-label", "Folder");
    picker.onchange = (): void => {
      void this.#addAll([...(picker.files ?? [])]);
      // So that the same file can be picked again.
      picker.value = "";
    };
    bar.onkeydown = ({ key }): void => void (key === "Escape" && this.#close());
    options.files.onChange = (): void => this.#draw();
    this.#show(false);
  }

  #show(open: boolean): void {
    this.#panel.hidden = !open;
    this.#button.setAttribute("aria-expanded", String(open));
    this.#draw();
  }

  #close(): void {
    this.#show(false);
    this.options.closed();
  }

  #draw(): void {
    if (this.#panel.hidden) return;
    const { files } = this.options;
    const folders = new Set(this.options.folders);
    this.#list.replaceChildren();
    for (const path of [...files.entries.keys()].sort()) {
      const entry = files.entries.get(path);
      if (!entry || entry.target !== undefined) continue;
      const { bytes } = entry;
      folders.add(bytes ? folderOf(path) : path);
      if (!bytes) continue;
      const row = add(this.#list, "p");
      add(row, "span", { textContent: path });
      add(row, "small", { textContent: sizeOf(bytes) });
      addButton(row, "Download", () => download(row, path, bytes), `Download ${path}`);
    }
    if (!this.#list.children.length) add(this.#list, "p", { textContent: "The program has saved no files yet." });
    const chosen = this.#folder.value;
    this.#folder.replaceChildren(...Array.from(folders, (path) => new Option(path, path, false, path === chosen)));
  }

  async #addAll(picked: File[]): Promise<void> {
    const { files, addFile, say } = this.options;
    const folder = this.#folder.value.replace(/\/$/, "");
    for (const file of picked) {
      const path = `${folder}/${file.name}`;
      const present = files.entries.get(path);
      try {
        if (present && !present.bytes) throw new Error("a folder or link has that name");
        if (!present || confirm(`Replace ${path}?`)) await addFile(path, new Uint8Array(await file.arrayBuffer()));
      } catch (error) {
        say(`Cannot add ${file.name}: ${(error as Error).message}`);
      }
    }
  }
}

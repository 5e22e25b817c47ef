import type { Device } from "../../device/device.js";
import type { FileStore, StoredFiles } from "../file-store.js";
import { ERRNO } from "./errno.js";
import { isWithin } from "./volume.js";

const PASSING = ["/tmp", "/dev"];

/** Sends changes to a store, and knows whether they have arrived. */
export class Saver {
  /** Whether a failure is the program's to hear of. */
  reportsFailures = true;
  readonly #pending = new Set<Promise<void>>();
  #failure = 0;

  constructor(
    private readonly store: FileStore,
    private readonly device: Device,
  ) {}

  save(all: StoredFiles): void {
    const changes = new Map([...all].filter(([path]) => path !== "/" && !PASSING.some((top) => isWithin(path, top))));
    if (!changes.size) return;
    const { reportsFailures } = this;
    const saving = this.device
      .loading(async () => this.store.save(changes))
      .catch((error: Error | undefined) => {
        if (reportsFailures) this.#failure = error?.name === "QuotaExceededError" ? ERRNO.ENOSPC : ERRNO.EIO;
      })
      .then(() => {
        this.#pending.delete(saving);
        this.device.wake();
      });
    this.#pending.add(saving);
  }

  /** As `host_saving` answers. */
  takeOutcome(): number {
    if (this.#pending.size) return 1;
    const failure = this.#failure;
    this.#failure = 0;
    return -failure;
  }

  async settled(): Promise<void> {
    await Promise.all(this.#pending);
  }
}

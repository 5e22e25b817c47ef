// The thread in which `compile` works. It is given one job at a time.
import { importFromNode, inNode } from "../../base/node.js";
import { MemoryFiles } from "../llvm/memory-files.js";
import { LLVM_SHA256, LLVM_SIZE, LLVM_VERSION } from "../llvm/package.js";
import { unpack } from "../pack.js";
import { type Asset, download } from "./download.js";
import type { Job, Report, Sources } from "./messages.js";
import { Project, SYSROOT } from "./project.js";

/** From the build. */
declare const SYSROOT_PACK: Omit<Asset, "location">;

interface Port {
  postMessage(report: Report): void;
  addEventListener(type: "message", listener: (event: { data: Job }) => void): void;
}

const LLVM: Omit<Asset, "location"> = { version: LLVM_VERSION, size: LLVM_SIZE, sha256: LLVM_SHA256 };
const PROGRESS_STEP = 2 ** 18;
let project: Project | undefined;

async function load(sources: Sources, port: Port): Promise<Project> {
  const counts = { llvm: 0, sysroot: 0 };
  const total = LLVM_SIZE + SYSROOT_PACK.size;
  let reported = 0;
  const counting =
    (part: keyof Sources) =>
    (count: number): void => {
      counts[part] = count;
      const done = counts.llvm + counts.sysroot;
      // It goes back when a damaged download starts again.
      if (done === reported || (Math.abs(done - reported) < PROGRESS_STEP && done < total)) return;
      reported = done;
      port.postMessage({ progress: { stage: "load", done, total } });
    };
  port.postMessage({ progress: { stage: "load", done: 0, total } });
  const [llvm, packed] = await Promise.all([
    download({ location: sources.llvm, ...LLVM }, counting("llvm")).then((bytes) => WebAssembly.compile(bytes)),
    download({ location: sources.sysroot, ...SYSROOT_PACK }, counting("sysroot")),
  ]);
  return new Project(llvm, new MemoryFiles(unpack(packed).map(([path, bytes]) => [`${SYSROOT}/${path}`, bytes])));
}

function serve(port: Port): void {
  port.addEventListener("message", async ({ data: job }) => {
    try {
      project ??= await load(job.sources, port);
      port.postMessage({ built: await project.build(job, (progress) => port.postMessage({ progress })) });
    } catch (error) {
      port.postMessage({ cannotLoad: (error as Error).message });
    }
  });
}

if (inNode()) importFromNode<{ parentPort: Port }>("worker_threads").then(({ parentPort }) => serve(parentPort));
else serve(globalThis as unknown as Port);

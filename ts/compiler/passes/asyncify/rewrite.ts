// Makes one function resumable. After each call that may suspend, it saves its locals and returns if the program is
// unwinding. When it is entered to rewind, it gets them back and jumps to that call.
//
// A branch can only leave blocks. So every block around such a call is made to start at the top of its loop, or of
// the function, with one more block that ends at the call. One table at that top then reaches each call and inner loop.
//
//                  if (state) restore the frame, and `site`
//                  block $unwind
//                    block $1  block $0
//                      if (state) br_table[site] $0 $1
//   A                  A
//                    end $0
//   call f           call f;  if (state) br $unwind, with site = 0
//   B                B
//                    end $1
//   call g           call g;  if (state) br $unwind, with site = 1
//                    return
//                  end $unwind
//                  save the frame, and `site`
import { concat } from "../../../base/bytes.js";
import { unsigned } from "../../wasm/binary.js";
import type { Code, Instruction } from "../../wasm/code.js";
import { constant, declare, get, getGlobal, set, setGlobal, ZERO } from "../../wasm/emit.js";
import { type Module, STACK_POINTER } from "../../wasm/module.js";
import { I32, OP, VOID } from "../../wasm/opcodes.js";
import { type Additions, frameCode } from "./frames.js";
import { findLiveness } from "./liveness.js";
import { findSites, type Site, WHOLE_BODY } from "./sites.js";

/** The labels of our own blocks around the whole body. The others are named for positions: see `landing`. */
const BODY = "body";
const UNWIND = "unwind";

/** A block of the function has its position as its label. */
type Label = number | string;

/** Our block ends between two instructions, and is sorted among the function's own by that. */
const JUST_BEFORE = 0.5;
/** The label of our block that ends just before an instruction. */
const landing = (position: number): Label => `before ${position}`;

/** The function's body, or a loop, with sites in it. */
interface Region {
  /** The blocks that now start at its top. */
  blocks: Map<Label, { type: number; end: number }>;
  firstSite: number;
  /** Where to go for each of its sites. */
  table: Label[];
}

/** By the position of the loop, or `WHOLE_BODY`. */
function findRegions(instructions: Instruction[], sites: Site[]): Map<number, Region> {
  const regions = new Map<number, Region>();
  for (const [number, { within, resume }] of sites.entries()) {
    const enter = (start: number): Region =>
      regions.get(start) ??
      (regions.set(start, { blocks: new Map(), firstSite: number, table: [] }).get(start) as Region);
    let region = enter(WHOLE_BODY);
    const land = (position: number): void => {
      region.blocks.set(landing(position), { type: VOID, end: position - JUST_BEFORE });
      region.table.push(landing(position));
    };
    for (const start of within) {
      const { op, operand, partner } = instructions[start] as Instruction;
      if (op === OP.block) region.blocks.set(start, { type: operand, end: partner });
      else {
        land(start);
        region = enter(start);
      }
    }
    land(resume);
  }
  return regions;
}

export class Rewriter {
  readonly #types: number[];
  readonly #sites: Site[];
  readonly #regions: Map<number, Region>;
  readonly #siteLocal: number;
  /** The locals that we add to hold values over a call, by their use. */
  readonly #holders = new Map<string, number>();
  readonly #output: ArrayLike<number>[] = [];
  /** The labels that are open: as the function had them, and as it has them now. */
  readonly #oldLabels: Label[] = [BODY];
  readonly #labels: Label[] = [UNWIND, BODY];

  constructor(
    private readonly module: Module,
    private readonly index: number,
    private readonly code: Code,
    calls: Set<number>,
    private readonly added: Additions,
  ) {
    this.#types = [...module.signatureOf(index).parameters, ...code.locals];
    this.#sites = findSites(code, calls, this.#types, module);
    this.#regions = findRegions(code.instructions, this.#sites);
    this.#siteLocal = this.#holder("site", I32);
  }

  /** The new body. */
  rewrite(): Uint8Array {
    if (this.#sites.length === 0) return this.code.bytes;
    this.#writeInstructions();
    const { parameters, results } = this.module.signatureOf(this.index);
    const live = findLiveness(this.code, new Set(this.#sites.map(({ resume }) => resume))).atAny;
    const saved = [...live, ...this.#holders.values()];
    const { save, restore } = frameCode(saved, this.#types, this.#types.push(I32) - 1, this.added);
    return concat([
      declare(this.#types.slice(parameters.length)),
      [...getGlobal(this.added.state), OP.if, VOID],
      restore,
      [OP.end, OP.block, I32, OP.block, results[0] ?? VOID],
      concat(this.#output),
      [OP.return, OP.end, ...set(this.#siteLocal)],
      save,
      [...results.flatMap((type) => ZERO[type] ?? []), OP.end],
    ]);
  }

  #writeInstructions(): void {
    const resumes = new Map(this.#sites.map((site) => [site.resume, site]));
    const calls = new Map(this.#sites.map((site, number) => [site.call, number]));
    this.#openRegion(WHOLE_BODY);
    for (const [position, instruction] of this.code.instructions.entries()) {
      const resumed = resumes.get(position);
      if (resumed) this.#beforeCall(resumed);
      if (this.#regions.has(position)) this.#close();
      this.#copy(instruction, position);
      this.#openRegion(position);
      const site = calls.get(position);
      if (site !== undefined) this.#afterCall(site, instruction);
    }
  }

  #copy({ op, from, to, targets }: Instruction, position: number): void {
    if (targets) {
      const labels = targets.map((depth) => this.#oldLabels.at(-1 - depth) as Label);
      this.#branch(op, labels);
    } else if (op === OP.end) {
      this.#oldLabels.pop();
      this.#close();
    } else {
      if (op === OP.block || op === OP.loop) {
        this.#oldLabels.push(position);
        const startsEarlier = this.#labels.includes(position);
        if (startsEarlier) return;
        this.#labels.push(position);
      }
      this.#output.push(this.code.bytes.subarray(from, to));
    }
  }

  #openRegion(start: number): void {
    const region = this.#regions.get(start);
    if (!region) return;
    for (const [label, { type }] of [...region.blocks].sort(([, a], [, b]) => b.end - a.end)) {
      this.#labels.push(label);
      this.#output.push([OP.block, type]);
    }
    const offset = region.firstSite ? [...constant(region.firstSite), OP.i32Subtract] : [];
    this.#labels.push("rewinding");
    this.#output.push([...getGlobal(this.added.state), OP.if, VOID, ...get(this.#siteLocal), ...offset]);
    this.#branch(OP.brTable, region.table);
    this.#close();
  }

  #beforeCall({ stack, call }: Site): void {
    const held = stack.map((type, height) => this.#holder(`${type} at ${height}`, type));
    this.#output.push([...held].reverse().flatMap(set));
    if (this.#catches(this.code.instructions[call] as Instruction))
      this.#output.push([...getGlobal(STACK_POINTER), ...set(this.#holder("stack pointer", I32))]);
    this.#close();
    this.#output.push(held.flatMap(get));
  }

  #afterCall(site: number, call: Instruction): void {
    this.#output.push([...constant(site), ...getGlobal(this.added.state)]);
    this.#branch(OP.brIf, [UNWIND]);
    this.#output.push([OP.drop]);
    if (this.#catches(call))
      this.#output.push([...get(this.#holder("stack pointer", I32)), ...setGlobal(STACK_POINTER)]);
  }

  /**
   * An exception or `longjmp` comes back through an `invoke_` import with C's stack as deep as it was thrown. The host
   * cannot put that right, as the call that it sees may be a rewinding one, which starts deep too.
   */
  #catches({ op, operand }: Instruction): boolean {
    return op === OP.call && Boolean(this.module.imports[operand]?.startsWith("invoke_"));
  }

  #branch(op: number, labels: Label[]): void {
    const depths = labels.flatMap((label) => unsigned(this.#labels.length - 1 - this.#labels.lastIndexOf(label)));
    this.#output.push(op === OP.brTable ? [op, ...unsigned(labels.length - 1)] : [op], depths);
  }

  #close(): void {
    this.#labels.pop();
    this.#output.push([OP.end]);
  }

  #holder(use: string, type: number): number {
    if (!this.#holders.has(use)) this.#holders.set(use, this.#types.push(type) - 1);
    return this.#holders.get(use) as number;
  }
}

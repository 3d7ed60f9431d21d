// Which kernel runs when. docs/algorithms.md gives the reasons.
import type { IntegerProblem, Request } from "./contract.js";
import { Kernel, type Exports } from "./exports.js";

const K = (): any => (globalThis as any).K ?? {}; // LAB
const FORCED = { textbook: Kernel.Textbook, ssp: Kernel.Phased, simplex: Kernel.Simplex, "cost-scaling": Kernel.CostScaling } as const;

/** The visits in one search of the whole network: the unit in which work is judged. */
export function visitsPerPass({ supply, from }: IntegerProblem): number {
  return 8 * supply.length + 2 * from.length + 1;
}

/** The work and the imbalance at the end of a slice. */
interface Reading {
  passes: number;
  rounds: number;
  imbalance: number;
}

/** Chooses the first kernel from the size of the network, and the next ones from the progress made. */
export class Choice {
  private readonly readings: Reading[] = [];
  /** The work, in passes, at which the simplex method gives up. */
  private simplexLimit = 0;
  private hasScaled = false;

  constructor(
    private readonly wasm: Exports,
    private readonly problem: IntegerProblem,
    private readonly request: Request,
  ) {}

  first(): Kernel {
    const { algorithm, start } = this.request;
    if (algorithm !== "auto") return FORCED[algorithm];
    const arcCount = this.problem.from.length;
    this.simplexLimit = K()[22] ?? 100;
    if (K()[20]) return K()[20];
    if (start) return Kernel.Phased;
    return arcCount < 4000 || arcCount >= 24 * this.problem.supply.length ? Kernel.Simplex : Kernel.Phased;
  }

  /** The kernel that finishes what cost scaling has brought close. */
  finisher(kernel: Kernel): Kernel {
    this.hasScaled = true;
    this.simplexLimit = 10 * this.passes();
    return kernel === Kernel.RoughScaling ? Kernel.Simplex : Kernel.Phased;
  }

  /** The kernel that should run the next slice. */
  next(kernel: Kernel): Kernel {
    if (this.request.algorithm !== "auto") return kernel;
    if (kernel === Kernel.Phased && !this.hasScaled && this.phasesLeft() > (K()[21] ?? 100)) return Kernel.RoughScaling;
    if (kernel !== Kernel.Simplex || this.passes() < this.simplexLimit) return kernel;
    return this.hasScaled ? Kernel.CostScaling : Kernel.RoughScaling;
  }

  private passes(): number {
    return this.wasm.work() / visitsPerPass(this.problem);
  }

  /** How many more passes successive shortest paths would take at its recent pace, or 0 if it is too soon to say. */
  private phasesLeft(): number {
    const now = { passes: this.passes(), rounds: this.wasm.rounds(), imbalance: this.wasm.imbalance() };
    const span = Math.max(K()[23] ?? 3, now.passes / 3);
    const then = this.readings.findLast(({ passes, rounds }) => passes <= now.passes - span && rounds < now.rounds - 1);
    this.readings.push(now);
    if (!then) return 0;
    const spent = now.passes - then.passes;
    const byHalving = (spent / Math.log2(then.imbalance / now.imbalance)) * Math.log2(now.imbalance + 1);
    const oneUnitAtATime = (spent / (now.rounds - then.rounds)) * now.imbalance;
    return Math.min(byHalving, oneUnitAtATime);
  }
}

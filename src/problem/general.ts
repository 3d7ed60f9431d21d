// Any valid problem, by way of a solver that knows only integers: scale, solve, and scale back.
import type { IntegerProblem, Outcome, Request, State } from "../kernel/contract.js";
import { BALANCE_TOLERANCE, finestAmountPlaces, fitAmounts, totalToMove } from "./amounts.js";
import { type Run, solveBalanced } from "./balance.js";
import { findStandIns, fitCosts, type ScaledCosts } from "./costs.js";
import { type Blockage, findBlockage } from "./cut.js";
import { Decimal } from "./decimal.js";
import { LimitError } from "./errors.js";
import { cycleCost, infeasible, stopped, unbounded } from "./failures.js";
import { costLimit, flowLimit } from "./limits.js";
import { optimum } from "./optimum.js";
import { forgivenImbalance, scaleStart, type Scaling, toIntegers, unscale } from "./scaled.js";
import type { Amount, Balance, Options, Result } from "./types.js";
import type { ValidProblem } from "./validate.js";

export interface Engine {
  solve: (problem: IntegerProblem, request: Request) => Outcome;
  /** Costs with fractions get a grid on which no path takes more steps than this. */
  pathSteps: number;
}

export interface Job {
  engine: Engine;
  options: Options;
  startedAt: number;
  /** In the caller's units. */
  start?: State;
}

/** How many places the amounts give up each time that negative cycles carry more than their grid has room for. */
const COARSENING = 3;
/** Beside a stand-in that is used, the ordinary costs must keep this many steps. */
const LEAST_ORDINARY_STEPS = 1e3;

export function firstScaling(problem: ValidProblem, balance: Balance, costs: ScaledCosts): Scaling {
  if (!costs.fits) throw costLimit(problem);
  const amounts = fitAmounts(problem, finestAmountPlaces(problem, balance));
  return { problem, balance, costs, rounding: "floor", amounts };
}

/** Runs the engine any number of times under one clock, and adds up the work. */
function runnerFor({ engine, options, startedAt }: Job): Run {
  const { algorithm = "auto", timeLimit, onProgress, check } = options;
  let work = 0;
  return (problem, start) => {
    const outcome = engine.solve(problem, { algorithm, bigint: true, startedAt, timeLimit, onProgress, check, start });
    if ("stats" in outcome) work = outcome.stats.work += work;
    return outcome;
  };
}

/** Whether rounded supplies explain a shortfall: those of the whole problem, or of a part that must balance alone. */
function isForgiven(scaling: Scaling, cut: number[], blockage: Blockage | undefined): boolean {
  const { problem, balance, amounts } = scaling;
  if (amounts.roundedSupplies === 0 || balance === "best-effort") return false;
  const total = totalToMove(problem.supply, balance);
  const inside = cut.reduce((sum, node) => sum + Math.abs(Number(problem.supply[node])) / 2, 0);
  const part = Math.max(0, Math.min(inside, total - inside));
  const allowance = Math.max(forgivenImbalance(scaling), BALANCE_TOLERANCE * part);
  return (blockage?.shortfall.toNumber() ?? 0) <= allowance + 2 * amounts.roundedSupplies * amounts.grid.step;
}

class Solver {
  readonly #run: Run;
  readonly #balance: Balance;

  constructor(
    readonly problem: ValidProblem,
    readonly job: Job,
  ) {
    this.#run = runnerFor(job);
    this.#balance = job.options.balance ?? "exact";
  }

  solve(): Result<Amount> {
    const { problem } = this;
    const costs = fitCosts(problem, this.job.engine.pathSteps);
    const isRoomy = costs.exact && costs.path <= Number.MAX_SAFE_INTEGER / 4;
    if (!isRoomy) {
      const { arcs, ordinary } = findStandIns(problem);
      const result = arcs.length > 0 ? this.#solveWithout(arcs) : undefined;
      if (result) return result;
      if (!costs.exact && ordinary > costs.grid.step ** 2 && ordinary < LEAST_ORDINARY_STEPS * costs.grid.step) {
        throw costLimit(problem, "beside it, the other costs would be rounded away");
      }
    }
    return this.#solveScaled(firstScaling(problem, this.#balance, costs));
  }

  /** Solves with the stand-ins forbidden, so that they take no digits from the other costs. That is often optimal. */
  #solveWithout(standIns: number[]): Result<Amount> | undefined {
    const { problem } = this;
    const cost = Array.from(problem.cost);
    for (const arc of standIns) cost[arc] = Infinity;
    const without = { ...problem, cost };
    let result: Result<Amount>;
    try {
      result = this.#solveScaled(firstScaling(without, this.#balance, fitCosts(without, this.job.engine.pathSteps)));
    } catch (error) {
      if (error instanceof LimitError) return undefined;
      throw error;
    }
    if (result.status === "stopped") return result;
    if (result.status === "infeasible") {
      const blockage = findBlockage(problem, result.cut, this.#balance);
      const isSame = blockage?.shortfall.toNumber() === Number(result.shortfall);
      return isSame ? infeasible(problem, blockage, this.#balance, false, result.stats) : undefined;
    }
    if (result.status === "unbounded") return result;
    if (this.#balance === "best-effort" && !movesAll(problem, result.flow)) return undefined;
    const { potential } = result;
    const isIdle = (arc: number): boolean =>
      !Decimal.of(potential[problem.from[arc]])
        .minus(Decimal.of(potential[problem.to[arc]]))
        .exceeds(Decimal.of(problem.cost[arc]));
    return standIns.every(isIdle) ? result : undefined;
  }

  #solveIntegers(scaling: Scaling): Outcome {
    const { start } = this.job;
    return solveBalanced(toIntegers(scaling), scaling.balance, this.#run, start && scaleStart(scaling, start));
  }

  #solveScaled(scaling: Scaling): Result<Amount> {
    const { problem, balance, amounts } = scaling;
    let outcome = this.#solveIntegers(scaling);
    let unmoved = 0;
    if (outcome.status === "infeasible") {
      const blockage = findBlockage(problem, outcome.cut, balance);
      if (isForgiven(scaling, outcome.cut, blockage)) {
        unmoved = blockage?.shortfall.toNumber() ?? 0;
        outcome = this.#solveIntegers({ ...scaling, balance: "best-effort" });
      }
    }

    switch (outcome.status) {
      case "optimal": {
        const state = unscale(scaling, outcome);
        if (!state) return this.#solveScaled(makeRoom(scaling));
        const { cost, stats } = outcome;
        return optimum(scaling, state, { cost, unmoved, allCosts: this.problem.cost, stats });
      }
      case "infeasible": {
        const blockage = findBlockage(problem, outcome.cut, balance);
        if (!blockage) break;
        return infeasible(problem, blockage, balance, amounts.roundedSupplies > 0, outcome.stats);
      }
      case "unbounded":
        if (cycleCost(problem.cost, outcome.cycle).units < 0n) return unbounded(problem, outcome.cycle, outcome.stats);
        if (scaling.rounding === "ceil") break;
        return this.#solveScaled({ ...scaling, rounding: "ceil" });
      case "stopped":
        return stopped(this.job.options.timeLimit, outcome.stats);
      case "too-large":
        if (outcome.what === "cost") throw costLimit(problem);
        return this.#solveScaled(makeRoom(scaling));
    }
    throw new Error(`Internal error: the solver's answer "${outcome.status}" does not hold. Please report this.`);
  }
}

/** Whether all of the supply or all of the demand moves, so that no further arc could help more to move. */
function movesAll({ supply, from, to }: ValidProblem, flow: ArrayLike<Amount>): boolean {
  const left = Array.from(supply, (amount) => Decimal.of(amount));
  for (let arc = 0; arc < flow.length; arc++) {
    if (!flow[arc]) continue;
    left[from[arc]] = left[from[arc]].minus(Decimal.of(flow[arc]));
    left[to[arc]] = left[to[arc]].plus(Decimal.of(flow[arc]));
  }
  return left.every(({ units }) => units <= 0n) || left.every(({ units }) => units >= 0n);
}

/** The next scaling to try when negative cycles carry too much. They may be negative only by rounding. */
function makeRoom(scaling: Scaling): Scaling {
  const { problem, balance, costs, rounding, amounts } = scaling;
  if (amounts.grid.places > 0) {
    return { ...scaling, amounts: fitAmounts(problem, Math.max(0, amounts.grid.places - COARSENING)) };
  }
  if (costs.exact || rounding === "ceil") throw flowLimit();
  return { ...firstScaling(problem, balance, costs), rounding: "ceil" };
}

export function solveGeneral(problem: ValidProblem, job: Job): Result<Amount> {
  const result = new Solver(problem, job).solve();
  result.stats.milliseconds = performance.now() - job.startedAt;
  return result;
}

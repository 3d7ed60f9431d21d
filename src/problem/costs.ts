// Costs as integers.
import type { Column } from "../kernel/contract.js";
import { columnOf, HUGE } from "./columns.js";
import { finestPlaces, fitGrid, type Grid } from "./grid.js";
import type { Amount, Problem } from "./types.js";

export interface CostRange {
  /** The largest finite cost, taken as positive, and its arc. */
  largest: number;
  dearestArc: number;
  /** No simple path or cycle costs more, taking each cost as positive. */
  path: number;
  /** Whether some cost is Infinity. */
  forbids: boolean;
}

export interface ScaledCosts extends CostRange {
  grid: Grid;
  /** Whether every cost is a point of the grid. */
  exact: boolean;
  /** Whether the costs may be handed to the kernel, which has limits of its own. */
  fits: boolean;
}

export function costRange({ supply, from, to, cost }: Problem<Amount>): CostRange {
  const dearestAt = new Float64Array(supply.length);
  let largest = 0;
  let dearestArc = 0;
  let sum = 0;
  let forbids = false;
  for (let arc = 0; arc < cost.length; arc++) {
    const value = cost[arc];
    if (value === Infinity) {
      forbids = true;
      continue;
    }
    const size = Math.abs(Number(value));
    sum += size;
    if (size > largest) {
      largest = size;
      dearestArc = arc;
    }
    if (size > dearestAt[from[arc]]) dearestAt[from[arc]] = size;
    if (size > dearestAt[to[arc]]) dearestAt[to[arc]] = size;
  }
  // A simple path leaves each node at most once, and uses each arc at most once.
  const byNodes = dearestAt.reduce((total, size) => total + size, 0);
  return { largest, dearestArc, path: Math.min(sum, byNodes), forbids };
}

/** Finds the grid for the costs, such that no path takes more than `pathSteps` of its steps. */
export function fitCosts(problem: Problem<Amount>, pathSteps: number): ScaledCosts {
  const range = costRange(problem);
  const finest = Math.min(finestPlaces(range.largest), finestPlaces(range.path, pathSteps));
  return { ...range, ...fitGrid([problem.cost], finest), fits: range.largest < HUGE };
}

/** A forbidden arc has no capacity, so any cost will do for it. */
export function costColumn(cost: ArrayLike<Amount>, grid: Grid, rounding: "floor" | "ceil"): Column {
  const steps = new Float64Array(cost.length);
  for (let arc = 0; arc < steps.length; arc++) {
    const value = cost[arc];
    if (typeof value === "bigint") return columnOf(cost.length, (each) => (cost[each] === Infinity ? 0 : cost[each]));
    if (value !== Infinity) steps[arc] = rounding === "floor" ? grid.floor(value) : grid.ceil(value);
  }
  return steps;
}

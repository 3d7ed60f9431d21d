// Turns a document and what is asked of it into a problem for the solver.
import { InputError } from "../problem/errors.js";
import type { Amount, Balance, Problem } from "../problem/types.js";
import { columnOf, negate } from "./amounts.js";
import type { FlowDocument, Goal } from "./types.js";

export const BALANCES: readonly Balance[] = ["exact", "meet-demand", "ship-supply", "best-effort"];

export function balanceFor({ kind }: FlowDocument, { balance }: Goal): Balance {
  if (kind === "max" && balance !== undefined && balance !== "exact") {
    throw new InputError("--balance applies to supplies and demands, and a flow from a source to a sink has none.");
  }
  return balance ?? (kind === "asn" ? "best-effort" : "exact");
}

/** A forbidden arc stays forbidden when costs are negated. */
export function problemFor({ problem }: FlowDocument, { maximize }: Goal): Problem<Amount> {
  if (!maximize) return problem;
  return { ...problem, cost: columnOf(Array.from(problem.cost, (cost) => (cost === Infinity ? cost : negate(cost)))) };
}

export function negateDecimal(decimal: string): string {
  return decimal === "0" ? decimal : decimal[0] === "-" ? decimal.slice(1) : `-${decimal}`;
}

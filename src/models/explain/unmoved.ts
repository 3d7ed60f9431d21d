// What a flow leaves of the supplies, where `balance` makes them limits.
import { roughTotals } from "../../core/balance.js";
import { Decimal, netOutflows } from "../../core/decimal.js";
import type { Amount, Problem } from "../../core/types.js";
import type { ValidProblem } from "../../core/validate.js";
import type { Solution } from "../../reduce/reduction.js";
import { Allowance } from "../../verify/allowance.js";

type Flow = Omit<Solution, "potential">;

/** By how much rounding alone may make each node miss its supply. */
export function allowedMiss(problem: Problem<Amount>, { flow, errorBound }: Flow): (node: number) => number {
  if (!errorBound) return () => 0;
  const { supplied, demanded } = roughTotals(problem.supply);
  const allowance = new Allowance(problem as ValidProblem, flow, "exact", Math.min(supplied, demanded));
  return (node) => allowance.far(node, problem.supply[node]);
}

/**
 * By node, its supply less what it sent: positive where supply was left unused, and negative where demand was left
 * unmet. What rounding alone has left counts as 0.
 */
export function unmoved(problem: Problem<Amount>, result: Flow): Amount[] {
  const missAt = allowedMiss(problem, result);
  const bigint = typeof result.flow[0] === "bigint";
  return netOutflows(problem, result.flow).map((sent, node) => {
    const supply = problem.supply[node];
    const left = Decimal.of(supply)
      .minus(sent)
      .toAmount(bigint || typeof supply === "bigint");
    return typeof left === "number" && Math.abs(left) <= missAt(node) ? 0 : left;
  });
}

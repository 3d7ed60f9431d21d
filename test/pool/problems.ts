import { expect } from "vitest";
import { suite } from "../../bench/families.js";

/** Its optimum costs `2 * amount`. */
export const chain = (amount) => ({ supply: [amount, 0, -amount], from: [0, 1], to: [1, 2], cost: [1, 1] });

/** Large, but quick to solve. */
export const parallel = (arcs) => ({
  supply: [1, -1],
  from: new Int32Array(arcs),
  to: new Int32Array(arcs).fill(1),
  cost: Array(arcs).fill(3),
});

/** With SLOWLY, long enough to report progress several times. */
export const slowProblem = () => suite.cylinder(1, 1);
export const SLOWLY = { algorithm: "ssp" };

/** A result, or the error that was thrown, without what differs from run to run. */
export async function outcomeOf(attempt) {
  try {
    const { stats, ...result } = await attempt();
    expect(stats.milliseconds).toBeGreaterThanOrEqual(0);
    return result;
  } catch (error) {
    return { thrown: error.constructor, message: error.message };
  }
}

// A Network's next solve, after ten arcs that carry flow change cost, against a cold solve of the same problem.
import { Network, solve, verify } from "mcf-wasm";
import { randomInts, suite } from "./families.js";
import { median } from "./timing.js";

const SEEDS = [1, 2, 3];
const ROUNDS = 7;
const EDITS = 10;

function measure(seed: number): { warm: number; cold: number } {
  const problem = suite.sparse(seed);
  const draw = randomInts(seed);
  const network = Network.from(problem);
  const warmTimes: number[] = [];
  const coldTimes: number[] = [];
  let warm = network.solve();
  for (let round = 0; round < ROUNDS; round++) {
    if (warm.status !== "optimal") throw new Error(warm.message);
    const { flow } = warm;
    const used = [...flow.keys()].filter((arc) => flow[arc] > 0);
    const edited = Array.from({ length: EDITS }, () => used.splice(draw(0, used.length - 1), 1)[0]);
    for (const arc of edited) problem.cost[arc] = draw(1, 10000);

    const start = performance.now();
    for (const arc of edited) network.setCost(arc, problem.cost[arc]);
    warm = network.solve();
    const middle = performance.now();
    const cold = solve(problem);
    coldTimes.push(performance.now() - middle);
    warmTimes.push(middle - start);

    if (warm.status !== "optimal" || cold.status !== "optimal") throw new Error(`${warm.status}, ${cold.status}`);
    for (const result of [cold, { ...warm, potential: Float64Array.from(warm.potential.values()) }]) {
      const verdict = verify(problem, result);
      if (!verdict.valid) throw new Error(verdict.reason);
    }
  }
  return { warm: median(warmTimes), cold: median(coldTimes) };
}

export async function run(): Promise<string> {
  const rows = SEEDS.map((seed) => {
    const { warm, cold } = measure(seed);
    return `| sparse, seed ${seed} | ${[warm, cold, cold / warm].map((figure) => figure.toFixed(1)).join(" | ")} |`;
  });
  return ["| Problem | After ten edits, ms | Cold, ms | Times quicker |", "|---|--:|--:|--:|", ...rows].join("\n");
}

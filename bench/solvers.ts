// The ten families, against every peer. Also draws the chart.
import { writeFileSync } from "node:fs";
import { solveReference } from "mcf-wasm/reference";
import { chart } from "./chart.js";
import { compare, type Peer } from "./comparison.js";
import { suite } from "./families.js";
import { hasLemon, lemon } from "./peers/lemon.js";
import { minCostFlow } from "./peers/min-cost-flow.js";
import { orTools } from "./peers/or-tools.js";
import { timeSolver } from "./timing.js";

export async function run(): Promise<string> {
  const peers: Record<string, Peer> = {
    ...(hasLemon() && { "native LEMON": lemon }),
    "or-tools-wasm": orTools,
    solveReference: (problem) => timeSolver(problem, () => solveReference(problem, { timeLimit: 5000 })),
    "min-cost-flow": minCostFlow,
  };
  const { markdown, ratios } = await compare(suite, peers);
  const [strongest] = Object.keys(peers);
  writeFileSync(
    new URL("../docs/speed.svg", import.meta.url),
    chart(`Times quicker than ${strongest}`, ratios[strongest]),
  );
  return markdown;
}

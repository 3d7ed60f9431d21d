// OR-Tools compiled to wasm, timed as its user sees it: arrays in, flows out. Start-up is not timed.
import { execSync } from "node:child_process";
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Instance } from "../families.js";
import { median, repeatsFor, type Timing } from "../timing.js";
import { CACHE } from "./cache.js";

interface Solver {
  addArcsWithCapacityAndUnitCost(...columns: ArrayLike<number>[]): unknown;
  setNodesSupplies(nodes: number[], supplies: ArrayLike<number>): void;
  solve(): Promise<unknown>;
  flows(arcs: unknown): unknown;
  optimalCost(): number | bigint;
}

interface NetworkFlow {
  initNetworkFlow(): Promise<void>;
  SimpleMinCostFlow: new () => Solver;
}

let loading: Promise<NetworkFlow> | undefined;

/** It is too large for the project's own dependencies, so it is installed beside the build. */
async function load(): Promise<NetworkFlow> {
  if (!existsSync(join(CACHE, "node_modules/or-tools-wasm"))) {
    execSync("npm install --silent --ignore-scripts --prefix . or-tools-wasm@0.9.1", { cwd: CACHE });
  }
  const entry = join(CACHE, "or-tools.mjs");
  writeFileSync(entry, 'export * from "or-tools-wasm/network-flow";\n');
  const module = (await import(pathToFileURL(entry).href)) as NetworkFlow;
  await module.initNetworkFlow();
  return module;
}

export async function orTools(problem: Instance): Promise<Timing> {
  const { SimpleMinCostFlow } = await (loading ??= load());
  const times: number[] = [];
  let cost = "";
  for (let repeat = repeatsFor(problem); repeat > 0; repeat--) {
    const start = performance.now();
    const solver = new SimpleMinCostFlow();
    const arcs = solver.addArcsWithCapacityAndUnitCost(problem.from, problem.to, problem.capacity, problem.cost);
    solver.setNodesSupplies([...problem.supply.keys()], problem.supply);
    await solver.solve();
    solver.flows(arcs);
    cost = String(solver.optimalCost());
    times.push(performance.now() - start);
  }
  return { algorithm: "cost-scaling", cost, milliseconds: median(times) };
}

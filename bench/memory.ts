// Resident memory over a million small solves, and around one huge solve. Each row is a process of its own.
import { execFile } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { type Result, solve } from "mcf-wasm";
import { createPool, type Failed } from "mcf-wasm/pool";
import { type Instance, random } from "./families.js";
import { provenCost } from "./rates.js";

const SMALL_SOLVES = 1_000_000;
const CHECKPOINTS = [100_000, 250_000, 500_000, SMALL_SOLVES];
const HUGE_SIDE = 2000;
const SECONDS_AFTER = [1, 5];

type Solver = (problems: Iterable<Instance>) => Iterable<Result> | AsyncIterable<Result | Failed>;

const SOLVERS = {
  solve: (): Solver =>
    function* (problems) {
      for (const problem of problems) yield solve(problem);
    },
  pool: (): Solver => createPool({ threads: 2 }).map,
};

const resident = (): number => process.memoryUsage.rss();

async function manySmall(solver: Solver): Promise<number[]> {
  const problems = Array.from({ length: 100 }, (_, seed) => random(16, 4, seed));
  function* stream(): Generator<Instance> {
    for (let count = 0; count < SMALL_SOLVES; count += problems.length) yield* problems;
  }
  const samples: number[] = [];
  let count = 0;
  for await (const entry of solver(stream())) {
    provenCost(problems[count++ % problems.length], entry);
    if (CHECKPOINTS.includes(count)) samples.push(resident());
  }
  return samples;
}

/** A full assignment problem, written straight into typed arrays so that making it leaves no garbage. */
function hugeProblem(): Instance {
  const length = HUGE_SIDE ** 2;
  return {
    supply: new Float64Array(2 * HUGE_SIDE).fill(1).fill(-1, HUGE_SIDE),
    from: new Int32Array(length).map((_, arc) => Math.floor(arc / HUGE_SIDE)),
    to: new Int32Array(length).map((_, arc) => HUGE_SIDE + (arc % HUGE_SIDE)),
    cost: new Float64Array(length).map((_, arc) => Math.floor(1e6 * Math.abs(Math.sin(arc * arc)))),
    capacity: new Float64Array(length).fill(1),
  };
}

async function solveAndProve(solver: Solver, problem: Instance): Promise<void> {
  for await (const entry of solver([problem])) provenCost(problem, entry);
}

async function oneHuge(solver: Solver): Promise<number[]> {
  const problem = hugeProblem();
  await solveAndProve(solver, random(16, 4, 1));
  await sleep(500);
  const before = resident();
  await solveAndProve(solver, problem);
  const after = await Promise.all(SECONDS_AFTER.map((seconds) => sleep(1000 * seconds).then(resident)));
  // The input stays alive to the end, so that only the solver's own memory can come and go.
  if (problem.from.length === 0) throw new Error("The input was taken away.");
  return [before, 1024 * process.resourceUsage().maxRSS, ...after];
}

const EXPERIMENTS = { manySmall, oneHuge };

/** Runs in the child process. */
export function measure(experiment: keyof typeof EXPERIMENTS, solver: keyof typeof SOLVERS): Promise<number[]> {
  return EXPERIMENTS[experiment](SOLVERS[solver]());
}

async function row(experiment: keyof typeof EXPERIMENTS, solver: string): Promise<string> {
  const script = `import(${JSON.stringify(import.meta.url)})
    .then((bench) => bench.measure("${experiment}", "${solver}"))
    .then((samples) => console.log(JSON.stringify(samples)))`;
  const cwd = fileURLToPath(new URL("..", import.meta.url));
  const { stdout } = await promisify(execFile)(process.execPath, ["--import", "tsx", "-e", script], { cwd });
  const mebibytes = (JSON.parse(stdout) as number[]).map((bytes) => Math.round(bytes / 2 ** 20));
  return `| \`${solver}\` | ${mebibytes.join(" | ")} |`;
}

async function table(experiment: keyof typeof EXPERIMENTS, title: string, columns: string[]): Promise<string> {
  const rows = await Promise.all(Object.keys(SOLVERS).map((solver) => row(experiment, solver)));
  return [`| ${[title, ...columns].join(" | ")} |`, `| --- |${" ---: |".repeat(columns.length)}`, ...rows].join("\n");
}

export async function run(): Promise<string> {
  const counts = CHECKPOINTS.map((count) => `After ${count.toLocaleString("en-US")}`);
  const moments = ["Before", "Peak", ...SECONDS_AFTER.map((seconds) => `${seconds} s after`)];
  return [
    await table("manySmall", "Resident MiB, solves of 60 arcs", counts),
    await table("oneHuge", `Resident MiB, one solve of ${(HUGE_SIDE ** 2).toLocaleString("en-US")} arcs`, moments),
  ].join("\n\n");
}

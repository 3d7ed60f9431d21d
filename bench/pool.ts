// Problems solved each second by `solve` and by pools of one and two threads, copying included.
import { availableParallelism } from "node:os";
import { type Result, solve, verify } from "mcf-wasm";
import { createPool, type Failed, type Pool } from "mcf-wasm/pool";
import { type Instance, random } from "./families.js";

const DISTINCT_PROBLEMS = 64;
const ROUNDS = 7;
const ROUND_SECONDS = 0.6;

/** Hears each answer, with the number of its problem. */
type Check = (entry: Result | Failed, index: number) => void;
type Way = (problems: Iterable<Instance>, check: Check) => void | Promise<void>;

const direct: Way = (problems, check) => {
  let index = 0;
  for (const problem of problems) check(solve(problem), index++);
};

function through(pool: Pool): Way {
  return async (problems, check) => {
    let index = 0;
    for await (const entry of pool.map(problems)) check(entry, index++);
  };
}

function* cycle(problems: Instance[], seconds: number): Generator<Instance> {
  const end = performance.now() + 1000 * seconds;
  while (performance.now() < end) yield* problems;
}

function provenCost(problem: Instance, entry: Result | Failed): number {
  if (entry.status !== "optimal" || !verify(problem, entry).valid) throw new Error("An answer failed its proof.");
  return entry.cost;
}

/** The median rate of each way. The ways take turns, so that a busy spell of the machine hits them alike. */
async function rates(problems: Instance[], ways: Way[]): Promise<number[]> {
  const problemAt = (index: number): Instance => problems[index % problems.length];
  const costs = problems.map((problem) => provenCost(problem, solve(problem)));
  for (const way of ways) await way(cycle(problems, 1), (entry, index) => provenCost(problemAt(index), entry));
  const samples = ways.map((): number[] => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [which, way] of ways.entries()) {
      let count = 0;
      const start = performance.now();
      await way(cycle(problems, ROUND_SECONDS), (entry, index) => {
        if (entry.status !== "optimal" || entry.cost !== costs[index % costs.length])
          throw new Error("A wrong answer.");
        count++;
      });
      samples[which].push((1000 * count) / (performance.now() - start));
    }
  }
  return samples.map((sample) => sample.sort((a, b) => a - b)[ROUNDS >> 1]);
}

export async function run(): Promise<string> {
  const pools = [1, 2].map((threads) => createPool({ threads }));
  const whole = (value: number): string => Math.round(value).toLocaleString("en-US");
  const lines = [
    "| Arcs | `solve`, per second | Pool of 1 thread | Pool of 2 threads | 2 threads ÷ 1 | 2 threads ÷ `solve` |",
    "| ---: | ---: | ---: | ---: | ---: | ---: |",
  ];
  try {
    for (const nodes of [64, 1250]) {
      const problems = Array.from({ length: DISTINCT_PROBLEMS }, (_, seed) => random(nodes, 8, seed));
      const [alone, one, two] = await rates(problems, [direct, ...pools.map(through)]);
      const ratios = [two / one, two / alone].map((ratio) => ratio.toFixed(2));
      lines.push(`| ${[...[problems[0].from.length, alone, one, two].map(whole), ...ratios].join(" | ")} |`);
    }
  } finally {
    await Promise.all(pools.map((pool) => pool.close()));
  }
  const note = `Medians of ${ROUNDS} rounds on ${availableParallelism()} cores. Each timed answer is compared with a proven optimum.`;
  return `${lines.join("\n")}\n\n${note}`;
}

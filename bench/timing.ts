// What the benchmarks of whole solves share.
import { solve, verify, type Algorithm, type Problem, type Result } from "mcf-wasm";

export interface Timing {
  milliseconds: number;
  cost: string;
  algorithm: string;
}

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(values.length - 1) >> 1] + sorted[values.length >> 1]) / 2;
}

export function geometricMean(values: number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

/** Odd, and more where one solve is short. */
export function repeatsFor({ from }: Problem): number {
  return from.length < 5000 ? 2001 : from.length < 100_000 ? 15 : 3;
}

/** The median of several solves, each verified. Undefined if one is stopped by its time limit. */
export function timeSolver(problem: Problem, solver: (problem: Problem) => Result): Timing | undefined {
  const times: number[] = [];
  const results: Result[] = [];
  for (let repeat = repeatsFor(problem); repeat > 0; repeat--) {
    const start = performance.now();
    const result = solver(problem);
    times.push(performance.now() - start);
    if (result.status === "stopped") return undefined;
    results.push(result);
  }
  for (const result of results) {
    const verdict = verify(problem, result);
    if (!verdict.valid) throw new Error(verdict.reason);
  }
  const [first] = results;
  if (first.status !== "optimal") throw new Error(first.message);
  return { milliseconds: median(times), cost: first.exactCost, algorithm: first.stats.algorithm };
}

export function timeOurs(problem: Problem, algorithm: Algorithm = "auto", timeLimit?: number): Timing | undefined {
  return timeSolver(problem, () => solve(problem, { algorithm, timeLimit }));
}

/** Three significant digits, or a whole number from 1,000 up. */
export function figure(value: number): string {
  return value >= 999.5 ? Math.round(value).toLocaleString("en") : value.toPrecision(3);
}

/** The first column is text, and the others are figures. */
export function table(heading: string[], rows: string[][]): string {
  const rule = heading.map((_, column) => (column === 0 ? "---" : "--:"));
  return [heading, rule, ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

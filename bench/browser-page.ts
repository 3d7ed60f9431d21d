// The half of browser.ts that runs in the page.
import { verify, type Problem } from "mcf-wasm";
import { solveAsync } from "mcf-wasm/async";
import { suite } from "./families.js";

export interface Measurement {
  milliseconds: number;
  /** The part of that time that the worker spent in `solve`. */
  solving: number;
  /** The longest time for which the main thread ran no timer. */
  pause: number;
  exactCost: string;
}

let problem: Problem;

export function prepare(family: string, scale: number): void {
  problem = suite[family](1, scale);
}

const sleep = (milliseconds: number): Promise<void> => new Promise((done) => setTimeout(done, milliseconds));

/** The function that this returns stops watching, and gives the longest pause. */
function watchPauses(): () => number {
  let [last, longest] = [performance.now(), 0];
  const beat = (): void => {
    const now = performance.now();
    [last, longest] = [now, Math.max(longest, now - last)];
  };
  const timer = setInterval(beat, 4);
  return () => {
    beat();
    clearInterval(timer);
    return longest;
  };
}

/** The time includes starting the worker where there is none, and copying both ways. */
export async function measureSolve(): Promise<Measurement> {
  const stopWatching = watchPauses();
  const start = performance.now();
  const result = await solveAsync(problem, { onProgress: () => {} });
  const [milliseconds, pause] = [performance.now() - start, stopWatching()];
  if (result.status !== "optimal" || !verify(problem, result).valid) throw new Error("a wrong answer");
  return { milliseconds, solving: result.stats.milliseconds, pause, exactCost: result.exactCost };
}

/** Times from the abort to the rejection, and to the answer to a small problem asked just after it. */
export async function measureAbort(delay: number): Promise<{ rejected: number; recovered: number; pause: number }> {
  const stopWatching = watchPauses();
  const controller = new AbortController();
  const outcome = solveAsync(problem, { signal: controller.signal }).catch((reason: unknown) => reason);
  await sleep(delay);
  const start = performance.now();
  controller.abort();
  if ((await outcome) !== controller.signal.reason) throw new Error("the solve ended before the abort");
  const rejected = performance.now() - start;
  await solveAsync({ supply: [1, -1], from: [0], to: [1], cost: [1] });
  return { rejected, recovered: performance.now() - start, pause: stopWatching() };
}

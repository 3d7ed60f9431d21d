// Runs in each thread of the pool: solves a batch, one problem after another.
import { parentPort } from "node:worker_threads";
import type { Options } from "../../problem/types.js";
import { solve } from "../../solve.js";
import { encodeError } from "../errors.js";
import { packOptimum, unpackProblem } from "./packing.js";
import type { Batch, Notice, Outcome } from "./protocol.js";
import { useSharedKernel } from "./shared-kernel.js";

useSharedKernel();

export default function solveBatch(batch: Batch): Outcome[] | Promise<never> {
  const outcomes = batch.sources.map((_, index): Outcome => {
    try {
      return solveOne(batch, index);
    } catch (error) {
      return { status: "error", error: encodeError(error) };
    }
  });
  if (!batch.isLast) return outcomes;
  notify({ id: batch.id, outcomes });
  // A reply would make piscina give this thread more work.
  return new Promise(() => {});
}

function solveOne(batch: Batch, index: number): Outcome {
  const source = batch.sources[index];
  const options = optionsOf(batch, index);
  if (!(source instanceof SharedArrayBuffer)) return solve(source, options);
  const { problem, room } = unpackProblem(source, batch.offsets[index]);
  const result = solve(problem, options);
  if (result.status === "optimal") packOptimum(result, source, room);
  return result;
}

function optionsOf(batch: Batch, index: number): Options | undefined {
  const given = batch.options[index];
  if (!given) return undefined;
  const { reportsProgress, ...options } = given;
  if (!reportsProgress) return options;
  return { ...options, onProgress: (progress) => notify({ id: batch.id, index, progress }) };
}

function notify(notice: Notice): void {
  parentPort?.postMessage(notice);
}

import { wrap, type Remote } from "comlink";
import type { Runner } from "./worker";

/** Settles as `work` does, unless the signal aborts or the worker fails first. */
export function watch<Value>(worker: Worker, signal: AbortSignal, work: Promise<Value>): Promise<Value> {
  return new Promise((resolve, reject) => {
    if (signal.aborted) reject(signal.reason);
    signal.addEventListener("abort", () => reject(signal.reason));
    worker.addEventListener("error", ({ message }) => reject(new Error(message || "A worker could not start.")));
    work.then(resolve, reject);
  });
}

export async function withRunner<Value>(
  signal: AbortSignal,
  work: (runner: Remote<Runner>) => Promise<Value>,
): Promise<Value> {
  const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  try {
    return await watch(worker, signal, work(wrap<Runner>(worker)));
  } finally {
    worker.terminate();
  }
}

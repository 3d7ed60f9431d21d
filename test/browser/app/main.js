// What a user's page would do. It goes through every set-up unchanged, and shows what happened as JSON.
import { InputError, solve } from "mcf-wasm";
import { solveAsync } from "mcf-wasm/async";
import { solveReference } from "mcf-wasm/reference";

const problem = { supply: [4, 0, -4], from: [0, 1, 0], to: [1, 2, 2], cost: [1, 1, 5], capacity: [3, 9, 9] };

async function attempt(action) {
  try {
    const { cost, flow } = await action();
    return { cost, flow: [...flow] };
  } catch (error) {
    return { error: error instanceof InputError ? "InputError" : error.name, message: error.message };
  }
}

function solveAndAbort() {
  const controller = new AbortController();
  const promise = solveAsync(problem, { signal: controller.signal });
  controller.abort();
  return promise;
}

async function main() {
  const report = JSON.stringify({
    isolated: crossOriginIsolated,
    sync: await attempt(() => solve(problem)),
    reference: await attempt(() => solveReference(problem)),
    aborted: await attempt(solveAndAbort),
    malformed: await attempt(() => solveAsync({ ...problem, to: [1, 2, 7] })),
    async: await attempt(() => solveAsync(problem)),
  });
  document.body.append(Object.assign(document.createElement("output"), { textContent: report }));
  // For a browser that no test can drive.
  if (location.hash === "#report") await fetch(`report?${new URLSearchParams({ report })}`);
}

main();

// `mcf-wasm/reference`: the solver in plain TypeScript. It needs no WebAssembly.
import { assertVerified } from "../check/checked.js";
import { type Engine, solveGeneral } from "../problem/general.js";
import { checkOptions, checkShape } from "../problem/shape.js";
import type { Amount, Options, Problem, Result } from "../problem/types.js";
import { validate } from "../problem/validate.js";
import { MAX_PATH_IN_DOUBLES } from "./residual.js";
import { solveByShortestPaths } from "./shortest-paths.js";

const reference: Engine = { solve: solveByShortestPaths, pathSteps: MAX_PATH_IN_DOUBLES };

/**
 * Solves as `solve` does, by textbook successive shortest paths. It has one algorithm and reports no progress.
 *
 * @throws InputError for malformed input, and LimitError for input past a documented limit.
 */
export function solveReference(problem: Problem, options?: Options): Result;
export function solveReference(problem: Problem<bigint>, options?: Options): Result<bigint>;
export function solveReference(problem: Problem<Amount>, options?: Options): Result<Amount>;
export function solveReference(problem: Problem<Amount>, options: Options = {}): Result<Amount> {
  const startedAt = performance.now();
  checkShape(problem);
  checkOptions(options);
  const valid = validate(problem);
  const result = solveGeneral(valid, { engine: reference, options, startedAt });
  if (options.check) assertVerified(valid, result, options.balance ?? "exact");
  return result;
}

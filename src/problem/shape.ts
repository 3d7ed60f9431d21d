// The checks that take constant time: fields, lengths and options. Every solve pays for them, so they allocate nothing.
import { InputError } from "./errors.js";
import { show } from "./names.js";
import type { Algorithm, Amount, Balance, Options, Problem } from "./types.js";

const FIELDS = ["supply", "from", "to", "cost", "capacity", "lower"];
const OPTIONS = ["algorithm", "balance", "check", "timeLimit", "onProgress"];
export const ALGORITHMS: readonly Algorithm[] = ["auto", "ssp", "simplex", "cost-scaling"];
export const BALANCES: readonly Balance[] = ["exact", "meet-demand", "ship-supply", "best-effort"];

export function checkKeys(value: unknown, known: string[], whole: string, part: string): void {
  if (typeof value !== "object" || value === null || Array.isArray(value)) {
    throw new InputError(`${whole} must be an object, but got ${show(value)}`);
  }
  for (const key in value) {
    if (known.includes(key)) continue;
    const near = known.find((name) => name.slice(0, 3) === key.slice(0, 3).toLowerCase());
    const hint = near ? `Did you mean "${near}"?` : `The ${part}s are ${known.join(", ")}.`;
    throw new InputError(`Unknown ${part} ${show(key)}. ${hint}`);
  }
}

export function lengthOf(column: ArrayLike<unknown> | undefined, field: string): number {
  const length = typeof column === "object" && column !== null ? column.length : -1;
  if (length >>> 0 === length) return length;
  throw new InputError(`${field} must be an array or a typed array, but is ${show(column)}`);
}

function checkArcColumn(column: ArrayLike<unknown>, field: string, arcs: number): void {
  const length = lengthOf(column, field);
  if (length !== arcs) {
    throw new InputError(`${field} has length ${length}, but from has length ${arcs}: each needs one entry per arc`);
  }
}

export function checkShape(problem: Problem<Amount>): void {
  checkKeys(problem, FIELDS, "The problem", "field");
  lengthOf(problem.supply, "supply");
  const arcs = lengthOf(problem.from, "from");
  checkArcColumn(problem.to, "to", arcs);
  checkArcColumn(problem.cost, "cost", arcs);
  if (problem.capacity !== undefined) checkArcColumn(problem.capacity, "capacity", arcs);
  if (problem.lower !== undefined) checkArcColumn(problem.lower, "lower", arcs);
}

export function badOption(option: string, expected: string, value: unknown): InputError {
  return new InputError(`The option ${option} must be ${expected}, but is ${show(value)}`);
}

function checkChoice(value: string | undefined, option: string, choices: readonly string[]): void {
  if (value === undefined || choices.includes(value)) return;
  throw badOption(option, `one of ${choices.map(show).join(", ")}`, value);
}

export function checkOptions(options: Options | undefined): void {
  if (options === undefined) return;
  checkKeys(options, OPTIONS, "The options", "option");
  const { algorithm, balance, check, timeLimit, onProgress } = options;
  checkChoice(algorithm, "algorithm", ALGORITHMS);
  checkChoice(balance, "balance", BALANCES);
  if (check !== undefined && typeof check !== "boolean") throw badOption("check", "true or false", check);
  if (timeLimit !== undefined && !(typeof timeLimit === "number" && timeLimit >= 0)) {
    throw badOption("timeLimit", "a number of milliseconds, 0 or more", timeLimit);
  }
  if (onProgress !== undefined && typeof onProgress !== "function") {
    throw badOption("onProgress", "a function", onProgress);
  }
}

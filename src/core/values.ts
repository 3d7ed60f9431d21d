// Tests of single values, and the error for one that fails.
import { InputError } from "./errors.js";
import { show } from "./names.js";
import type { Amount } from "./types.js";

/** Whether a value is a whole number from 0 up to, but not including, `count`. */
export function isIndex(value: unknown, count = Infinity): boolean {
  return Number.isInteger(value) && (value as number) >= 0 && (value as number) < count;
}

export function isFiniteAmount(value: unknown): boolean {
  return typeof value === "bigint" || Number.isFinite(value);
}

/** Whether a value is an amount that could be sent: finite, and 0 or more. */
export function isSendable(value: unknown): boolean {
  return isFiniteAmount(value) && (value as Amount) >= 0;
}

/** `expected` completes "must be …". */
export function badValue(name: string, value: unknown, expected: string): InputError {
  return new InputError(`${name} is ${show(value)}, but must be ${expected}`);
}

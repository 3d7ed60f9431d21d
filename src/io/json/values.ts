// Parses JSON with no integer rounded, and checks its values, naming the path to any that is wrong.
import { parse } from "lossless-json";
import type { InputError } from "../../core/errors.js";
import type { Amount } from "../../core/types.js";
import { isIndex } from "../../core/values.js";
import { isInfinite, parseAmount, ROUNDED_WARNING } from "../amounts.js";
import { type Origin, printable, quote } from "../messages.js";
import { decode, type TextFile } from "../text.js";

export type Fields = Record<string, unknown>;

/** Python writes Infinity and NaN bare, which JSON forbids. */
function quoteBareWords(text: string): string {
  if (!/Infinity|NaN/.test(text)) return text;
  return text.replace(/"[^"\\]*(?:\\[^][^"\\]*)*"?|(-?Infinity|NaN)/g, (match, word) => (word ? `"${word}"` : match));
}

export function parseJson({ bytes, origin }: TextFile): unknown {
  let text = decode(bytes);
  const parseNumber = (digits: string): unknown => parseAmount(digits, () => origin.warn(ROUNDED_WARNING)) ?? digits;
  try {
    return parse((text = quoteBareWords(text)), null, parseNumber);
  } catch (error) {
    if (error instanceof RangeError) throw origin.error("the JSON is nested too deeply");
    const [, reason, position] = /^(.*?)(?: at position (\d+))?$/s.exec((error as Error).message) ?? [];
    const line = position === undefined ? undefined : text.slice(0, Number(position)).split(/\r\n?|\n/).length;
    throw origin.error(`not valid JSON: ${printable(reason.slice(0, 200))}`, line);
  }
}

export const isFields = (value: unknown): value is Fields =>
  typeof value === "object" && value !== null && !Array.isArray(value);

function describe(value: unknown): string {
  if (value === undefined) return "nothing";
  if (typeof value === "string") return quote(value);
  if (Array.isArray(value)) return "an array";
  return isFields(value) ? "an object" : String(value);
}

export class Values {
  constructor(readonly origin: Origin) {}

  expected(what: string, path: string, found: unknown): InputError {
    return this.origin.error(`expected ${what} at ${printable(path)}, found ${describe(found)}`);
  }

  fields(value: unknown, path: string): Fields {
    if (isFields(value)) return value;
    throw this.expected("an object", path, value);
  }

  list<Item>(value: unknown, path: string, read: (item: unknown, path: string) => Item, length?: number): Item[] {
    if (!Array.isArray(value)) throw this.expected("an array", path, value);
    if (length !== undefined && value.length !== length) throw this.expected(`${length} items`, path, value.length);
    return value.map((item, index) => read(item, `${path}[${index}]`));
  }

  oneOf<Choice>(value: unknown, path: string, choices: readonly Choice[]): Choice {
    if (choices.includes(value as Choice)) return value as Choice;
    throw this.expected(`one of ${choices.join(", ")}`, path, value);
  }

  /** A number, or a string that holds one. */
  readonly amount = (value: unknown, path: string): Amount => {
    const amount =
      typeof value === "string" ? parseAmount(value.trim(), () => this.origin.warn(ROUNDED_WARNING)) : value;
    if (typeof amount === "number" || typeof amount === "bigint") return amount;
    throw this.expected("a number", path, value);
  };

  readonly finite = (value: unknown, path: string): Amount => {
    const amount = this.amount(value, path);
    if (isInfinite(amount)) throw this.expected("a finite number", path, value);
    return amount;
  };

  /** Reads positions in a list of `length` nodes or arcs. */
  index(noun: string, length: number): (value: unknown, path: string) => number {
    return (value, path) => {
      const index = this.amount(value, path);
      if (isIndex(index, length)) return index as number;
      throw this.expected(`${noun} from 0 to ${length - 1}`, path, value);
    };
  }
}

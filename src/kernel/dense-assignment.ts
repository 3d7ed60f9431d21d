// Runs the kernel of assembly/assignment/, which reads a full matrix and builds no arcs.
import { borrowInstance, returnInstance } from "./instance.js";

interface Exports {
  assignBegin(rows: number, columns: number): number;
  assignSurvey(): number;
  assignLargest(): number;
  assignDigits(): number;
  assignScale(scale: number, penalty: number): void;
  assignAdvance(budget: number): number;
  assignFinish(): number;
  assignTotalHigh(): bigint;
  assignTotalLow(): bigint;
}

const HAS_NAN = 1;
const HAS_INFINITY = 2;
const HAS_FRACTION = 4;

/** The kernel's limit of 2^57 on a scaled entry, less some room for rounding. */
const LARGEST_SCALED = 0.99 * 2 ** 57;
/** Keeps the scale finite. */
const MOST_DIGITS = 300;
/** Entries read in one call. V8 swaps in optimised code only between calls. */
const SLICE = 2 ** 18;

export interface DenseRequest {
  /** At most `columns`. */
  rows: number;
  columns: number;
  maximize: boolean;
  /** Writes the matrix, row after row. Gives false if an entry is not of the type number. */
  write(target: Float64Array, offset: number): boolean;
}

export interface DenseMatching {
  /** −1 for a column left out. */
  rowOfColumn: number[];
  /** The sum of the chosen entries, in units of 10^−digits. */
  total: bigint;
  digits: number;
  /** How far the grid can have moved an entry: 0 where every entry is on it. */
  gridError: number;
  /** The same, and a few last bits for the scale, the product and the total as doubles. */
  entryError: number;
  work: number;
}

/** Gives nothing if an entry is not a number, or is too large for the kernel. */
export function matchDense({ rows, columns, maximize, write }: DenseRequest): DenseMatching | undefined {
  const instance = borrowInstance();
  const kernel = instance.exports as Exports;
  try {
    const start = kernel.assignBegin(rows, columns) >>> 3;
    if (!write(instance.float64, start)) return undefined;
    const flags = kernel.assignSurvey();
    const largest = kernel.assignLargest();
    // One forbidden pair must outweigh the difference between any two matchings.
    const penalty = flags & HAS_INFINITY ? 2 * rows : 1;
    const room = LARGEST_SCALED / penalty / largest;
    if (flags & HAS_NAN || largest > Number.MAX_SAFE_INTEGER || room < 1) return undefined;

    const written = flags & HAS_FRACTION ? kernel.assignDigits() : 0;
    const exact = written >= 0 && 10 ** written <= room;
    const digits = exact ? written : Math.min(Math.floor(Math.log10(room)), MOST_DIGITS);
    const scale = 10 ** digits;
    kernel.assignScale(maximize ? -scale : scale, penalty);

    let work = 0;
    for (let slice: number; (slice = kernel.assignAdvance(SLICE)) > 0;) work += slice;

    const answer = kernel.assignFinish() >>> 2;
    const memory = instance.int32;
    const rowOfColumn: number[] = [];
    for (let column = 0; column < columns; column++) rowOfColumn.push(memory[answer + column]);
    const total = (kernel.assignTotalHigh() << 32n) + kernel.assignTotalLow();
    const gridError = exact ? 0 : 0.5 / scale;
    const entryError = exact ? 0 : gridError + largest * 2 ** -50;
    return { rowOfColumn, total: maximize ? -total : total, digits, gridError, entryError, work };
  } finally {
    returnInstance(instance);
  }
}

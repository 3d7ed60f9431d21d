// `assign`: the dense kernel where it holds the entries, and the general solver for the rest.
import { matchDense } from "../kernel/dense-assignment.js";
import { Decimal } from "../problem/decimal.js";
import { badOption, checkKeys } from "../problem/shape.js";
import type { Amount, Optimal, Stats } from "../problem/types.js";
import { solveBipartite } from "./bipartite.js";
import { type Matrix, Table } from "./matrix.js";

export interface AssignOptions {
  /** Seeks the greatest total rather than the least. */
  maximize?: boolean;
}

export interface Assignment<Value extends Amount = number> {
  /** The sum of the chosen entries. */
  cost: Value;
  /** −1 for a row left out. */
  columnOfRow: number[];
  /** The cost in full: a decimal with no exponent and no trailing zeros. */
  exactCost: string;
  /** How far `cost` can be from the true optimum. It is 0 unless the entries were rounded. */
  errorBound: number;
  stats: Stats;
}

const OPTIONS = ["maximize"];

/** Rounding by more than this share of the largest chosen entry means that huge entries have taken the digits. */
const COARSEST = 1e-9;

function invert(matching: number[], length: number): number[] {
  const inverse = new Array<number>(length).fill(-1);
  for (let index = 0; index < matching.length; index++) if (matching[index] >= 0) inverse[matching[index]] = index;
  return inverse;
}

function largestChosen(table: Table, columnOfRow: number[]): number {
  return columnOfRow.reduce(
    (largest, column, row) => (column < 0 ? largest : Math.max(largest, Math.abs(table.at(row, column) as number))),
    0,
  );
}

function assignDensely(table: Table, maximize: boolean): Assignment | undefined {
  const startedAt = performance.now();
  const isTall = table.rows > table.columns;
  const rows = Math.min(table.rows, table.columns);
  const matching = matchDense({
    rows,
    columns: Math.max(table.rows, table.columns),
    maximize,
    write: (target, offset) => (isTall ? table.writeTransposed(target, offset) : table.write(target, offset)),
  });
  if (!matching) return undefined;
  const { rowOfColumn, entryError, work } = matching;
  const columnOfRow = isTall ? rowOfColumn : invert(rowOfColumn, rows);
  if (matching.gridError > 0) {
    const largest = largestChosen(table, columnOfRow);
    if (largest > 0 && matching.gridError > COARSEST * largest) return undefined;
  }
  const total = new Decimal(matching.total, matching.digits);
  const stats: Stats = {
    algorithm: "dense-assignment",
    rounds: rows,
    work,
    milliseconds: performance.now() - startedAt,
  };
  return { cost: total.toNumber(), columnOfRow, exactCost: total.toString(), errorBound: rows * entryError, stats };
}

function assignByFlow(table: Table, maximize: boolean): Assignment<Amount> {
  const { rows, columns } = table;
  const entries = table.entries();
  const cost = Array.from<Amount, Amount>(entries, (entry) =>
    entry === Infinity || entry === -Infinity ? Infinity : maximize ? -entry : entry,
  );
  const supply = new Int8Array(rows + columns).fill(1).fill(-1, rows);
  // The empty matching is feasible, and there is no cycle and no time limit.
  const result = solveBipartite(table, supply, cost, { balance: "best-effort" }) as Optimal<Amount>;

  const columnOfRow = new Array<number>(rows).fill(-1);
  let total = Decimal.ZERO;
  for (let arc = 0; arc < cost.length; arc++) {
    if (!result.flow[arc]) continue;
    columnOfRow[Math.floor(arc / columns)] = arc % columns;
    total = total.plus(Decimal.of(entries[arc]));
  }
  const { errorBound, stats } = result;
  const value = typeof result.cost === "bigint" ? total.units : total.toNumber();
  return { cost: value, columnOfRow, exactCost: total.toString(), errorBound, stats };
}

/**
 * Pairs rows with columns, each at most once: as many pairs as can be, and of such matchings the cheapest.
 * An infinite entry, of either sign, forbids its pair.
 */
export function assign(matrix: Matrix, options?: AssignOptions): Assignment;
export function assign(matrix: Matrix<bigint>, options?: AssignOptions): Assignment<bigint>;
export function assign(matrix: Matrix<Amount>, options?: AssignOptions): Assignment<Amount>;
export function assign(matrix: Matrix<Amount>, options: AssignOptions = {}): Assignment<Amount> {
  const table = new Table(matrix);
  checkKeys(options, OPTIONS, "The options", "option");
  const { maximize = false } = options;
  if (typeof maximize !== "boolean") throw badOption("maximize", "true or false", maximize);
  return assignDensely(table, maximize) ?? assignByFlow(table, maximize);
}

// Small problems and their optima cross between threads in shared buffers, at the price of one copy each way.
//
// A packed problem is: a header with the type and the length of each column, as 32-bit integers; the columns;
// and room for the flow and the potential. Each part starts at a multiple of 8 bytes.
import type { Amount, Optimal, Problem } from "../../problem/types.js";

export const FIELDS = ["supply", "from", "to", "cost", "capacity", "lower"] as const;

const TYPES = [
  Float64Array,
  Int32Array,
  Uint32Array,
  BigInt64Array,
  Float32Array,
  Int16Array,
  Uint16Array,
  Int8Array,
  Uint8Array,
];

interface View extends ArrayLike<Amount> {
  set(values: ArrayLike<Amount>): void;
}

interface ViewType {
  new (buffer: SharedArrayBuffer, offset: number, length: number): View;
  BYTES_PER_ELEMENT: number;
}

const VIEWS = TYPES as unknown as ViewType[];
const ABSENT = -1;
const HEADER_BYTES = 8 * FIELDS.length;

/** How a problem would be packed. */
export interface Layout {
  columns: (ArrayLike<Amount> | undefined)[];
  /** For each column, an index into TYPES, or ABSENT. */
  types: number[];
  bytes: number;
}

const padded = (bytes: number): number => 8 * Math.ceil(bytes / 8);

/** Gives nothing where packing would change a value: a string or a hole must not turn into a number. */
export function planLayout(problem: Problem<Amount>): Layout | undefined {
  const { supply, from, to, cost, capacity, lower } = problem;
  const columns = [supply, from, to, cost, capacity, lower];
  const types: number[] = [];
  let bytes = HEADER_BYTES + 8 * (from.length + supply.length);
  for (const column of columns) {
    const type = typeOf(column);
    if (type === undefined) return undefined;
    types.push(type);
    if (column) bytes += padded(column.length * VIEWS[type].BYTES_PER_ELEMENT);
  }
  return { columns, types, bytes };
}

function typeOf(column: ArrayLike<Amount> | undefined): number | undefined {
  if (column === undefined) return ABSENT;
  if (Array.isArray(column)) return holdsOnlyNumbers(column) ? 0 : undefined;
  const type = (TYPES as unknown[]).indexOf(column.constructor);
  return type < 0 ? undefined : type;
}

function holdsOnlyNumbers(values: unknown[]): boolean {
  for (let index = 0; index < values.length; index++) if (typeof values[index] !== "number") return false;
  return true;
}

export function packProblem({ columns, types }: Layout, buffer: SharedArrayBuffer, start: number): void {
  const header = new Int32Array(buffer, start, 2 * FIELDS.length);
  let offset = start + HEADER_BYTES;
  for (let field = 0; field < FIELDS.length; field++) {
    const column = columns[field];
    header[2 * field] = types[field];
    if (!column) continue;
    header[2 * field + 1] = column.length;
    const Type = VIEWS[types[field]];
    new Type(buffer, offset, column.length).set(column);
    offset += padded(column.length * Type.BYTES_PER_ELEMENT);
  }
}

/** The problem as views of the buffer, and the offset of the room for its optimum. */
export function unpackProblem(buffer: SharedArrayBuffer, start: number): { problem: Problem<Amount>; room: number } {
  const header = new Int32Array(buffer, start, 2 * FIELDS.length);
  let offset = start + HEADER_BYTES;
  const [supply, from, to, cost, capacity, lower] = FIELDS.map((_, field) => {
    if (header[2 * field] === ABSENT) return undefined;
    const Type = VIEWS[header[2 * field]];
    const column = new Type(buffer, offset, header[2 * field + 1]);
    offset += padded(column.length * Type.BYTES_PER_ELEMENT);
    return column;
  });
  return { problem: { supply, from, to, cost, capacity, lower } as Problem<Amount>, room: offset };
}

const amountsType = ({ cost }: Optimal<Amount>): ViewType =>
  (typeof cost === "bigint" ? BigInt64Array : Float64Array) as unknown as ViewType;

/** Moves the result's arrays into the buffer. */
export function packOptimum(result: Optimal<Amount>, buffer: SharedArrayBuffer, room: number): void {
  const { flow, potential } = result;
  const Type = amountsType(result);
  new Type(buffer, room, flow.length).set(flow);
  new Type(buffer, room + flow.byteLength, potential.length).set(potential);
  Object.assign(result, { flow: null, potential: null });
}

/** Gives the result arrays of its own, copied from the end of the problem that is packed at `start`. */
export function unpackOptimum(result: Optimal<Amount>, buffer: SharedArrayBuffer, start: number, bytes: number): void {
  const [, nodes, , arcs] = new Int32Array(buffer, start, 4);
  const room = start + bytes - 8 * (arcs + nodes);
  const Type = amountsType(result);
  result.flow = (new Type(buffer, room, arcs) as Float64Array).slice();
  result.potential = (new Type(buffer, room + 8 * arcs, nodes) as Float64Array).slice();
}

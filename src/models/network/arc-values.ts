// What an arc of a `Network` may be given, and the checks on it.
import { InputError } from "../../core/errors.js";
import { show } from "../../core/names.js";
import { checkKeys } from "../../core/shape.js";
import type { Amount } from "../../core/types.js";
import { isFiniteAmount } from "../../core/values.js";
import { ConvexCost } from "../../reduce/pieces.js";
import { showKey } from "./keys.js";

/** One stretch of a convex cost. */
export interface Piece<Value extends Amount = number> {
  /** How many units have this cost. Only the last piece may leave it out, for no limit. */
  capacity?: Value | number;
  /** The cost of each of them: no less than that of the piece before. Default: 0. */
  cost?: Value | number;
}

/** Each may be a number even in a network of bigints, so that Infinity can be said. */
export interface ArcValues<Value extends Amount = number> {
  /** The cost of one unit. Infinity forbids the arc. Default: 0. */
  cost?: Value | number;
  /** Default: Infinity. */
  capacity?: Value | number;
  /** Default: 0. */
  lower?: Value | number;
  /** A convex cost, in place of `cost` and `capacity`: the first units fill the first piece, and so on. */
  pieces?: readonly Piece<Value>[];
}

/** With `pieces`, `cost` is that of the first, and `capacity` that of all together. */
export interface NetworkArc<Key, Value extends Amount = number> extends Required<Omit<ArcValues<Value>, "pieces">> {
  from: Key;
  to: Key;
  /** Only on an arc that has them. */
  pieces?: Required<Piece<Value>>[];
}

type Ends = Pick<NetworkArc<unknown>, "from" | "to">;

const ARC_FIELDS = ["cost", "capacity", "lower", "pieces"];
const PIECE_FIELDS = ["capacity", "cost"];

/** The error for a value of an arc that breaks a rule. */
export function arcFault({ from, to }: Ends, field: string, value: unknown, rule: string): InputError {
  return new InputError(`The ${field} of the arc ${showKey(from)} → ${showKey(to)} is ${show(value)}, but ${rule}`);
}

function checkAmount(ends: Ends, field: string, value: unknown): void {
  if (isFiniteAmount(value) || value === Infinity) return;
  throw arcFault(ends, field, value, "must be a finite number, Infinity or a bigint");
}

export function checkArc(arc: NetworkArc<unknown, Amount>): void {
  const { cost, capacity, lower } = arc;
  checkAmount(arc, "cost", cost);
  checkAmount(arc, "capacity", capacity);
  if (!isFiniteAmount(lower)) throw arcFault(arc, "lower bound", lower, "must be a finite number or a bigint");
  if (lower > capacity) throw arcFault(arc, "lower bound", lower, `its capacity is ${show(capacity)}`);
  if (cost === Infinity && (lower > 0 || capacity < 0))
    throw arcFault(arc, "cost", cost, "its bounds call for some flow");
}

/** Checks and copies pieces. Those that cost Infinity are forbidden, and so are left out. */
function readPieces(ends: Ends, pieces: readonly Piece<Amount>[]): Required<Piece<Amount>>[] {
  if (!Array.isArray(pieces) || pieces.length === 0)
    throw arcFault(ends, "field pieces", pieces, "must be an array of one piece or more");
  let before: Amount = -Infinity;
  const copies = Array.from(pieces, (piece: Piece<Amount>, index) => {
    checkKeys(piece, PIECE_FIELDS, "A piece", "field");
    const { capacity = Infinity, cost = 0 } = piece;
    const [capacityField, costField] = PIECE_FIELDS.map((field) => `${field} of piece ${index + 1}`);
    checkAmount(ends, capacityField, capacity);
    checkAmount(ends, costField, cost);
    if (capacity < 0) throw arcFault(ends, capacityField, capacity, "must be 0 or more");
    if (capacity === Infinity && index < pieces.length - 1)
      throw arcFault(ends, capacityField, piece.capacity, "only the last piece may have no limit");
    if (cost < before)
      throw arcFault(ends, costField, cost, `the piece before costs ${show(before)}: a convex cost never falls`);
    before = cost;
    return { capacity, cost };
  });
  return copies.filter(({ cost }) => cost !== Infinity);
}

/** The checked values of an arc, with the defaults filled in. */
export function readArc(
  from: unknown,
  to: unknown,
  values: ArcValues<Amount>,
): NetworkArc<unknown, Amount> & { convex?: ConvexCost } {
  checkKeys(values, ARC_FIELDS, "An arc's values", "field");
  const { cost = 0, capacity = Infinity, lower = 0, pieces } = values;
  const arc: ReturnType<typeof readArc> = { from, to, cost, capacity, lower };
  if (pieces !== undefined) {
    const beside = (["cost", "capacity"] as const).find((field) => values[field] !== undefined);
    if (beside) throw arcFault(arc, beside, values[beside], "an arc with pieces takes that from its pieces");
    const convex = new ConvexCost(readPieces(arc, pieces));
    arc.cost = convex.pieces[0]?.cost ?? Infinity;
    arc.capacity = convex.ends.at(-1) ?? 0;
    if (convex.pieces.length > 0) arc.convex = convex;
  }
  checkArc(arc);
  return arc;
}

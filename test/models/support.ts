import fc from "fast-check";
import { expect } from "vitest";
import { verify } from "../../src/index.js";

export const SEEDED = { seed: 20, numRuns: 400 };
export const ALGORITHMS = ["auto", "ssp", "simplex", "cost-scaling"];

export const integer = (min, max) => fc.integer({ min, max });
export const sum = (values) => values.reduce((total, value) => total + value, 0);

export function expectProof(problem, result, options) {
  expect(verify(problem, result, options)).toEqual({ valid: true });
}

/** Rectangular arrays of rows. */
export function matrices(entry, largest) {
  const exactly = (item, length) => fc.array(item, { minLength: length, maxLength: length });
  return fc
    .tuple(integer(1, largest), integer(1, largest))
    .chain(([rows, columns]) => exactly(exactly(entry, columns), rows));
}

export const NODES = 5;

/** Arcs among `NODES` nodes, each with a finite capacity. */
export function arcLists({ cost = integer(-3, 6), lower = fc.constant(0) } = {}) {
  const node = integer(0, NODES - 1);
  return fc
    .array(fc.record({ from: node, to: node, cost, lower, room: integer(0, 4) }), { maxLength: 16, size: "max" })
    .map((arcs) => ({
      from: arcs.map((arc) => arc.from),
      to: arcs.map((arc) => arc.to),
      cost: arcs.map((arc) => arc.cost),
      lower: arcs.map((arc) => arc.lower),
      capacity: arcs.map((arc) => arc.lower + arc.room),
    }));
}

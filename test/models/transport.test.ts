import fc from "fast-check";
import { munkres } from "munkres";
import { describe, expect, it } from "vitest";
import { InputError, transport } from "../../src/index.js";
import { integer, matrices, SEEDED, sum } from "./support.js";

const square = [
  [1, 4],
  [2, 9],
];

describe("transport", () => {
  it("costs what matching the units one by one costs", () => {
    const amounts = fc.array(integer(0, 3), { minLength: 4, maxLength: 4 });
    const property = fc.property(matrices(integer(-9, 9), 4), amounts, amounts, (matrix, supplies, demands) => {
      const [supply, demand] = [supplies.slice(0, matrix.length), demands.slice(0, matrix[0].length)];
      const balance = sum(supply) === sum(demand) ? "exact" : sum(supply) > sum(demand) ? "meet-demand" : "ship-supply";
      const units = (counts) => counts.flatMap((count, index) => Array(count).fill(index));
      const expanded = units(supply).map((row) => units(demand).map((column) => matrix[row][column]));
      const best = sum(munkres(expanded).map(([row, column]) => expanded[row][column]));

      const { cost, plan } = transport(supply, demand, matrix, { balance });
      expect([cost, sum(plan.map(({ row, column, amount }) => amount * matrix[row][column]))]).toEqual([best, best]);
      expect(plan.every(({ amount }) => amount > 0)).toBe(true);
      const moved = (side, index) => sum(plan.filter((entry) => entry[side] === index).map(({ amount }) => amount));
      supply.forEach((most, row) => expect(moved("row", row)).toBeLessThanOrEqual(most));
      demand.forEach((most, column) => expect(moved("column", column)).toBeLessThanOrEqual(most));
      expect(sum(plan.map(({ amount }) => amount))).toBe(Math.min(sum(supply), sum(demand)));
    });
    fc.assert(property, SEEDED);
  });

  it("takes decimals, bigints, unsigned arrays and flat matrices", () => {
    expect(transport([0.1, 0.2], [0.3], [[1], [0.5]])).toMatchObject({ exactCost: "0.2", errorBound: 0 });
    expect(transport([2n], [2n], [[3]])).toMatchObject({ cost: 6n, plan: [{ row: 0, column: 0, amount: 2n }] });
    expect(transport([2], [2], [[3n]]).cost).toBe(6n);
    const flat = { rows: 2, columns: 2, data: Float32Array.from(square.flat()) };
    expect(transport(Uint8Array.of(1, 1), Uint8Array.of(1, 1), flat).cost).toBe(6);
    expect(transport([], [], []).plan).toEqual([]);
    expect(transport([], [0, 0], []).plan).toEqual([]);
  });

  it("balances masses that were divided by their total", () => {
    const result = transport([1 / 3, 2 / 3], [1 / 7, 6 / 7], square);
    expect(result.cost).toBeCloseTo(4 / 3 + 2 / 7 + (9 * 11) / 21, 9);
  });

  it("names rows and columns when it fails", () => {
    const result = transport([1, 1], [1, 1], [square[0], [Infinity, Infinity]]);
    expect(result).toMatchObject({ status: "infeasible", shortfall: 1 });
    expect(result.message).toMatch(/row 1|column/);
    expect(transport([1, 2], [1, 1], square).message).toMatch(/balance/);
  });

  it.each([
    [[1], [1, 1], square, /supply has 1 .* 2 rows/],
    [[1, 1], [2], square, /demand has 1 .* 2 columns/],
    [[1, 1], [-1, -1], square, /demand\[0\] is -1/],
    [[1, NaN], [1, 1], square, /supply\[1\] is NaN/],
    [2, [1, 1], square, /supply .* is 2/],
    [[1], [1], [[NaN]], /matrix\[0\]\[0\] is NaN/],
    [[1], [1], [["1"]], /matrix\[0\]\[0\] is "1"/],
    [[1], [1], [[-Infinity]], /matrix\[0\]\[0\] is -Infinity/],
  ])("refuses %j, %j, %j", (supply, demand, matrix, message) => {
    expect(() => transport(supply, demand, matrix)).toThrow(InputError);
    expect(() => transport(supply, demand, matrix)).toThrow(message);
  });
});

// The rules of "auto", each on a shape that differs from a plain one in just what the rule asks about.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { firstKernel, nextMove, presolvesBefore } from "../../src/wasm/choice.js";
import { Kernel } from "../../src/wasm/exports.js";

const { Textbook, Phased, Simplex, LocalSimplex, CostScaling, MaxFlow } = Kernel;

/** A square mesh with a few sources and sinks. */
const PLAIN = {
  nodes: 40_000,
  arcs: 160_000,
  isDense: false,
  isThin: false,
  imbalance: 5000,
  imbalancedNodes: 100,
  partlyFullArcs: 0,
  chainedNegativeArcs: 0,
  tightShare: 0,
  pieceShare: 0,
  typicalCapacity: 64,
  hubArcs: 0,
  levels: 399,
};
const BUSY = { imbalance: 400_000, imbalancedNodes: 30_000 };
const FEW_UNITS = { imbalance: 50, imbalancedNodes: 2 };
const LONG = { levels: 5000 };
const SHALLOW = { levels: 8 };
const shape = (...changes) => Object.assign({}, PLAIN, ...changes);

/** A leg with a reading after each pass. */
function leg(kernel, passes, { imbalance = () => 0, rounds = (pass) => 10 * pass } = {}) {
  const readings = Array.from({ length: passes }, (_, index) => index + 1).map((pass) => ({
    passes: pass,
    rounds: rounds(pass),
    imbalance: imbalance(pass),
  }));
  return { kernel, readings };
}

/** Shortest paths that have a million units left, and halve that in so many passes. About 20 halvings remain. */
const halving = (passes, every) => leg(Phased, passes, { imbalance: (pass) => 2 ** (20 + (passes - pass) / every) });
/** Cost scaling whose rounds have ended after these passes. */
const scaling = (passes, ...ends) =>
  leg(CostScaling, passes, { rounds: (pass) => ends.filter((end) => end <= pass).length });
const cold = (kernel) => ({ kernel, isCold: true });
const warm = (kernel) => ({ kernel, isCold: false });

describe("the first kernel", () => {
  test.each([
    ["a plain network", [], Phased],
    ["a busy one", [BUSY], Phased],
    ["few arcs, whatever else holds", [{ arcs: 2000, tightShare: 1 }], Simplex],
    ["mostly free arcs", [{ tightShare: 0.9 }], MaxFlow],
    ["a dense network", [{ isDense: true }], Simplex],
    ["a dense one with many arcs to fill", [BUSY, { isDense: true, typicalCapacity: 1 }], CostScaling],
    ["a circulation with chains of negative arcs", [{ chainedNegativeArcs: 30_000, imbalance: 0 }], CostScaling],
    ["one whose cycles close through a hub", [{ chainedNegativeArcs: 30_000, imbalance: 0, hubArcs: 80_000 }], Simplex],
    ["such chains with supplies, on few nodes", [BUSY, { nodes: 8000, chainedNegativeArcs: 6000 }], Phased],
    ["few nodes and much to move", [{ nodes: 8000 }], Simplex],
    ["few nodes and little to move", [{ nodes: 8000, imbalance: 100 }], Phased],
    ["convex costs", [{ pieceShare: 0.6 }], Simplex],
    ["convex costs on a busy network", [BUSY, { pieceShare: 0.6 }], Phased],
    ["a busy network swamped by hubs", [BUSY, { hubArcs: 100_000 }], Simplex],
    ["a long one of those", [BUSY, LONG, { hubArcs: 100_000 }], LocalSimplex],
    ["a huge one, which is not laid out", [BUSY, { levels: 1e5, arcs: 9e6, hubArcs: 1e5 }], Simplex],
    ["hubs, but few sources and sinks", [{ hubArcs: 100_000 }], Phased],
  ])("from cold, on %s", (_, changes, kernel) => {
    expect(firstKernel(shape(...changes), false)).toBe(kernel);
  });

  test.each([
    ["few partly full arcs", { partlyFullArcs: 1000, tightShare: 1 }, Phased],
    ["many partly full arcs", { partlyFullArcs: 4000 }, Simplex],
    ["a dense network", { isDense: true }, Simplex],
  ])("from a warm start, on %s", (_, change, kernel) => {
    expect(firstKernel(shape(change), true)).toBe(kernel);
  });
});

test.each([
  ["the simplex method", {}, Simplex, true],
  ["shortest paths on a busy network", BUSY, Phased, true],
  ["shortest paths with few sources", {}, Phased, false],
  ["any kernel on few arcs", { arcs: 2000 }, Simplex, false],
  ["any kernel where memory might run out", { arcs: 9e6 }, Simplex, false],
])("whether to presolve before %s", (_, change, kernel, presolves) => {
  expect(presolvesBefore(shape(change), kernel, true)).toBe(presolves);
});

test("local pivots are presolved for, unless they come first", () => {
  expect([true, false].map((isFirst) => presolvesBefore(shape(), LocalSimplex, isFirst))).toEqual([false, true]);
});

describe("hand-overs", () => {
  const stalled = { imbalance: () => 1000 };
  const sweep = (perPass) => leg(LocalSimplex, 12, { imbalance: (pass) => 1e6 - perPass * pass });
  const rough = scaling(60, 60);

  test.each([
    ["too soon to have a pace", [], [halving(3, 100)], undefined],
    ["quick", [], [halving(9, 1)], undefined],
    ["slow to halve, but with few units left", [], [leg(Phased, 9, { imbalance: (pass) => 200 - pass })], undefined],
    ["slow at once", [], [halving(9, 10)], cold(CostScaling)],
    ["slow at once, beside a hub", [{ hubArcs: 30_000 }], [halving(9, 10)], cold(Simplex)],
    ["slow at once, on a long network", [LONG], [halving(9, 10)], cold(LocalSimplex)],
    ["slow after much work", [LONG], [halving(30, 10)], warm(CostScaling)],
    ["middling, on a busy mesh", [BUSY], [halving(9, 3)], undefined],
    ["middling, on a shallow network", [SHALLOW], [halving(9, 3)], undefined],
    ["middling, on a busy and shallow network", [BUSY, SHALLOW], [halving(9, 3)], warm(Simplex)],
    ["quick, on a busy and shallow network", [BUSY, SHALLOW], [halving(9, 1)], undefined],
    ["undoing negative arcs for a few units", [FEW_UNITS], [halving(9, 3)], cold(Textbook)],
    ["doing so quickly", [FEW_UNITS], [halving(9, 1)], undefined],
    ["doing so on a network with cycles", [FEW_UNITS], [halving(9, 3), leg(Textbook, 1), halving(9, 3)], undefined],
    ["slow, but finishing what cost scaling left", [], [rough, halving(9, 10)], undefined],
  ])("from shortest paths that are %s", (_, changes, legs, move) => {
    expect(nextMove(shape(...changes), legs)).toEqual(move);
  });

  test.each([
    ["the textbook, with its few units", [FEW_UNITS], [leg(Textbook, 9, { imbalance: () => 40 })], undefined],
    ["the textbook, with negative arcs filled", [FEW_UNITS], [leg(Textbook, 1, stalled)], warm(Phased)],
    ["a maximum flow within its budget", [], [leg(MaxFlow, 100)], undefined],
    ["a maximum flow past it", [], [leg(MaxFlow, 121)], warm(Phased)],
    ["a quick local sweep", [LONG], [sweep(20_000)], undefined],
    ["local sweeps that have moved everything", [LONG], [leg(LocalSimplex, 500)], undefined],
    ["local pivots on trial, on a thin network", [{ isThin: true }], [leg(LocalSimplex, 20)], undefined],
    ["the end of that trial", [{ isThin: true }], [leg(LocalSimplex, 21)], cold(LocalSimplex)],
    ["local pivots after it", [{ isThin: true }], [leg(LocalSimplex, 21), leg(LocalSimplex, 50)], undefined],
    ["a slow local sweep", [LONG], [sweep(2000)], cold(CostScaling)],
    ["a slow local sweep beside a hub", [LONG, { hubArcs: 30_000 }], [sweep(2000)], cold(Simplex)],
    ["pivots within their budget", [], [leg(Simplex, 200, stalled)], undefined],
    ["pivots past it", [], [leg(Simplex, 241, stalled)], cold(CostScaling)],
    ["pivots past it, with a feasible flow", [], [leg(Simplex, 241)], warm(CostScaling)],
    ["pivots past it, after shortest paths", [], [halving(9, 3), leg(Simplex, 241)], warm(CostScaling)],
    ["pivots that fill arcs one by one", [], [leg(Simplex, 21, { rounds: (pass) => 1e5 * pass })], warm(CostScaling)],
    ["pivots that finish a rough round", [], [rough, leg(Simplex, 3000)], undefined],
    ["pivots that fail to", [], [rough, leg(Simplex, 4000)], warm(CostScaling)],
    ["the middle of a round of cost scaling", [], [scaling(60)], undefined],
    ["the end of a dear round", [], [rough], warm(Simplex)],
    ["the end of a cheap round", [], [scaling(40, 20, 40)], undefined],
    ["a dear round after a cheap one", [], [scaling(60, 20, 60)], warm(Simplex)],
    ["a dear round on a dense network", [{ isDense: true }], [rough], undefined],
    ["a dear round of the second try", [], [rough, leg(Simplex, 4000), rough], undefined],
  ])("from %s", (_, changes, legs, move) => {
    expect(nextMove(shape(...changes), legs)).toEqual(move);
  });

  test("come to an end even if every kernel stalls", () => {
    const changes = fc.subarray([BUSY, FEW_UNITS, LONG, SHALLOW, { isDense: true }, { hubArcs: 100_000 }]);
    const first = fc.constantFrom(Phased, Simplex, LocalSimplex, CostScaling, MaxFlow);
    const ends = fc.property(changes, first, (list, kernel) => {
      const legs = [];
      for (let move = { kernel }; move && legs.length <= 9; move = nextMove(shape(...list), legs)) {
        const passes = move.kernel === Simplex ? 10_000 : move.kernel === Phased ? 9 : 130;
        legs.push(move.kernel === CostScaling ? rough : leg(move.kernel, passes, stalled));
      }
      expect(legs.length).toBeLessThanOrEqual(8);
    });
    fc.assert(ends, { seed: 1 });
  });
});

import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { random } from "../../bench/families.js";
import { InputError, Network, solve } from "../../src/index.js";
import { ALGORITHMS, expectProof, integer, SEEDED } from "./support.js";

const KEYS = ["a", "1", 1, { name: "object" }, Symbol("symbol"), "__proto__"];

const node = integer(0, KEYS.length - 1);
const cost = fc.oneof({ arbitrary: integer(-2, 9), weight: 12 }, fc.constant(Infinity));
const room = fc.oneof({ arbitrary: integer(0, 9), weight: 3 }, fc.constant(Infinity));
const lower = fc.constantFrom(0, 0, 0, 0, 0, 0, 0, 0, -2, 1);
const newArc = fc.record({ kind: fc.constant("add"), from: node, to: node, cost, room, lower });
const edit = fc.oneof(
  newArc,
  fc.record({ kind: fc.constantFrom("cost", "capacity", "lower"), arc: fc.nat(), cost, room, lower }),
  fc.record({ kind: fc.constant("move"), from: node, to: node, amount: integer(1, 3) }),
);
const round = fc.record({
  edits: fc.array(edit, { maxLength: 4 }),
  algorithm: fc.constantFrom(...ALGORITHMS),
  balance: fc.constantFrom("exact", "exact", "exact", "meet-demand", "ship-supply", "best-effort"),
});

/** A network, and beside it the same problem in plain arrays. `unit` turns a count into an amount. */
function twins(unit) {
  const network = new Network();
  const problem = { supply: KEYS.map(() => unit(0)), from: [], to: [], cost: [], capacity: [], lower: [] };
  const supplies = KEYS.map(() => 0);
  const lowers = [];
  const amount = (count) => (count === Infinity ? count : unit(count));
  for (const key of KEYS) network.setSupply(key, unit(0));

  function apply({ kind, from, to, ...change }) {
    if (kind === "move") {
      supplies[from] += change.amount;
      supplies[to] -= change.amount;
      for (const end of [from, to]) network.setSupply(KEYS[end], (problem.supply[end] = unit(supplies[end])));
    } else if (kind === "add") {
      const lower = change.cost === Infinity ? 0 : change.lower;
      const values = { cost: amount(change.cost), capacity: amount(lower + change.room), lower: unit(lower) };
      expect(network.addArc(KEYS[from], KEYS[to], values)).toBe(lowers.push(lower) - 1);
      for (const [field, value] of Object.entries({ from, to, ...values })) problem[field].push(value);
    } else {
      const arc = change.arc % lowers.length;
      const isBanned = problem.cost[arc] === Infinity;
      if (kind === "capacity") network.setCapacity(arc, (problem.capacity[arc] = amount(lowers[arc] + change.room)));
      if (kind === "cost" && (change.cost !== Infinity || lowers[arc] === 0))
        network.setCost(arc, (problem.cost[arc] = amount(change.cost)));
      if (kind === "lower" && !isBanned && unit(change.lower) <= problem.capacity[arc])
        network.setLower(arc, (problem.lower[arc] = unit((lowers[arc] = change.lower))));
    }
  }
  return { network, problem, apply };
}

function byIndex(result, Amounts) {
  if (result.status === "infeasible") return { ...result, cut: result.cut.map((key) => KEYS.indexOf(key)) };
  if (result.status !== "optimal") return result;
  return { ...result, potential: Amounts.from(KEYS, (key) => result.potential.get(key)) };
}

function road() {
  const network = new Network();
  network.setSupply("mill", 4);
  network.setSupply("shop", -4);
  network.addArc("mill", "shop", { cost: 2, capacity: 5, lower: 1 });
  return network;
}

describe("Network", () => {
  it.each([
    ["integers", Number, Float64Array],
    ["decimals", (count) => count / 20, Float64Array],
    ["bigints", BigInt, BigInt64Array],
  ])("gives the cold optimum after any edits: %s", (_, unit, Amounts) => {
    const statuses = new Set();
    const arcs = fc.array(newArc, { minLength: 8, maxLength: 20 });
    const property = fc.property(arcs, fc.array(round, { minLength: 2 }), (first, rounds) => {
      const { network, problem, apply } = twins(unit);
      first.forEach(apply);
      for (const { edits, algorithm, balance } of rounds) {
        edits.forEach(apply);
        const [warm, cold] = [network.solve({ algorithm, balance }), solve(problem, { balance })];
        expect([warm.status, warm.exactCost]).toEqual([cold.status, cold.exactCost]);
        expectProof(problem, byIndex(warm, Amounts), { balance });
        statuses.add(warm.status);
      }
    });
    fc.assert(property, SEEDED);
    expect(statuses).toEqual(new Set(["optimal", "infeasible", "unbounded"]));
  });

  it.each([
    ["integers", 1, "exact"],
    ["decimals", 100, "exact"],
    ["upper limits", 1, "meet-demand"],
  ])("repairs the last optimum rather than starting again: %s", (_, divisor, balance) => {
    const problem = random(4000, 8, 1);
    const network = Network.from({ ...problem, cost: Array.from(problem.cost, (cost) => cost / divisor) });
    const cold = network.solve({ balance });
    const used = cold.flow.findIndex((amount) => amount > 0);
    network.setCost(used, 9999 / divisor);
    const warm = network.solve({ balance });
    expect(warm.exactCost).toBe(solve(network.toProblem(), { balance }).exactCost);
    expect(warm.stats.work).toBeLessThan(cold.stats.work / 3);
  });

  it("follows edits that change the kind of number", () => {
    const network = road();
    const costs = [3, 0.25, 1e12, 7n, 2].map((cost) => (network.setCost(0, cost), network.solve().cost));
    expect(costs).toEqual([12, 1, 4e12, 28n, 8]);
  });

  it("shares nothing with its source, its results or other networks", () => {
    const problem = { supply: [4, -4], from: Int32Array.of(0), to: [1], cost: Float64Array.of(2) };
    const [first, second] = [Network.from(problem), Network.from(problem)];
    const before = first.solve();
    first.setCost(0, 3);
    first.addArc(1, 2);
    first.toProblem().cost[0] = 50;
    const edited = first.solve();
    structuredClone(edited.flow, { transfer: [edited.flow.buffer] });
    expect([first.solve().cost, second.solve().cost, problem.cost[0]]).toEqual([12, 8, 2]);
    expect([[...before.flow], [...before.potential.keys()]]).toEqual([[4], [0, 1]]);
  });

  it("keeps the potentials of a large result as they were, however late they are read", () => {
    const problem = random(3000, 4, 2);
    const network = Network.from(problem);
    const result = network.solve();
    network.addArc(0, "new", { cost: 1 });
    network.setCost(0, 1);
    network.solve();
    expect(result.potential).toBe(result.potential);
    expectProof(problem, { ...result, potential: Float64Array.from(structuredClone(result).potential.values()) });
  });

  it("speaks of keys when it fails, and recovers", () => {
    const network = road();
    network.setCapacity(0, 3);
    const result = network.solve();
    expect(result).toMatchObject({ status: "infeasible", shortfall: 1 });
    expect([["mill"], ["shop"]]).toContainEqual(result.cut);
    expect(result.message).toMatch(/mill.*shop|shop.*mill/);
    network.setCapacity(0, Infinity);
    expect(network.solve().cost).toBe(8);
  });

  it("solves when empty, and reads back what it holds", () => {
    expect(new Network().solve()).toMatchObject({ cost: 0, potential: new Map() });
    const network = road();
    expect(network.getArc(network.addArc("shop", "bin"))).toEqual({
      from: "shop",
      to: "bin",
      cost: 0,
      capacity: Infinity,
      lower: 0,
    });
    expect([network.getSupply("shop"), network.getSupply("nowhere")]).toEqual([-4, 0]);
    expect([network.keys(), network.nodeCount, network.arcCount]).toEqual([["mill", "shop", "bin"], 3, 2]);
  });

  it.each([
    [(network) => network.addArc("x", "y", { cost: NaN }), /cost .* is NaN/],
    [(network) => network.addArc("x", "y", { cost: "1" }), /cost .* is "1"/],
    [(network) => network.addArc("x", "y", { capacity: null }), /capacity .* is null/],
    [(network) => network.addArc("x", "y", { capcity: 1 }), /capcity/],
    [(network) => network.addArc("x", "y", 3), /3/],
    [(network) => network.addArc("x", "y", { lower: 2, capacity: 1 }), /lower .* 2.* capacity.* 1/],
    [(network) => network.addArc("x", undefined), /undefined/],
    [(network) => network.setSupply("x", Infinity), /supply .*x.* is Infinity/],
    [(network) => network.setCost(1, 1), /arc 1/],
    [(network) => network.setCost("0", 1), /arc "0"/],
    [(network) => network.setCost(0, -Infinity), /cost .*mill.* is -Infinity/],
    [(network) => network.setCost(0), /cost .* is undefined/],
    [(network) => network.setCapacity(0, 0), /lower .* 1.* capacity.* 0/],
    [(network) => network.setLower(0, 6), /lower .* 6.* capacity.* 5/],
    [(network) => network.solve({ algoritm: "ssp" }), /algoritm/],
    [() => Network.from({ supply: [0], from: [0], to: [1], cost: [1] }), /to\[0\]/],
  ])("refuses %s, and stays as it was", (act, message) => {
    const network = road();
    expect(() => act(network)).toThrow(InputError);
    expect(() => act(network)).toThrow(message);
    expect(network.toProblem()).toEqual(road().toProblem());
  });
});

// Random documents, for property tests.
import fc from "fast-check";

const tricky = fc.constantFrom("007", "1,5", '"', "a;b", "=1+1", "'=1", "-3", "@x", "#", "a\nb", "Total", "to", "\\");

/** Names as a table can hold them: composed, unpadded and not empty. */
export const names = fc
  .oneof(tricky, fc.string({ minLength: 1 }), fc.string({ unit: "grapheme", minLength: 1, maxLength: 3 }))
  .filter((name) => name === name.normalize().trim() && !/[\ufeff\u200b]/.test(name));

export const anyAmount = fc.oneof(
  fc.integer(),
  fc.integer().map((thousandths) => thousandths / 1000),
  fc.double({ min: -1e15, max: 1e15, noNaN: true }).map((amount) => amount + 0),
  fc.bigInt({ min: 2n ** 53n, max: 2n ** 63n }).chain((amount) => fc.constantFrom(amount, -amount)),
);

export const smallAmount = fc.oneof(
  fc.integer({ min: -2, max: 6 }),
  fc.integer({ min: -10, max: 60 }).map((tenths) => tenths / 10),
);

function build(kind, nodes, drawnArcs) {
  const last = nodes.length - 1;
  const half = nodes.length >> 1;
  const arcs = drawnArcs.map(({ tail, head, cost, bounds, hasLower }) => {
    if (kind === "asn") return { from: tail % half, to: last - (head % half), cost, lower: 0, capacity: 1 };
    const [from, to] = [tail % nodes.length, head % nodes.length];
    const [low, high] = bounds[0] <= bounds[1] ? bounds : bounds.toReversed();
    if (kind === "min" && hasLower && cost !== Infinity) return { from, to, cost, lower: low, capacity: high };
    return { from, to, cost: kind === "max" ? 0 : cost, lower: 0, capacity: high < 0 ? Infinity : high };
  });
  const supplyOf = { min: ({ supply }) => supply, max: () => 0, asn: (_, node) => (node < half ? 1 : -1) };
  const fields = ["from", "to", "cost", "capacity", ...(arcs.some(({ lower }) => lower !== 0) ? ["lower"] : [])];
  const columns = Object.fromEntries(fields.map((field) => [field, arcs.map((arc) => arc[field])]));
  return {
    kind,
    ...(kind === "max" && { source: 0, sink: last }),
    problem: { supply: nodes.map(supplyOf[kind]), ...columns },
    names: nodes.map(({ name }) => name),
    warnings: [],
  };
}

export function documents(amount, kinds = ["min", "max", "asn"]) {
  const node = fc.record({ name: names, supply: amount });
  const arc = fc.record({
    tail: fc.nat(20),
    head: fc.nat(20),
    cost: fc.oneof({ arbitrary: amount, weight: 9 }, fc.constant(Infinity)),
    bounds: fc.tuple(amount, fc.oneof({ arbitrary: amount, weight: 4 }, fc.constant(Infinity))),
    hasLower: fc.nat(5).map((draw) => draw === 3),
  });
  const nodes = fc.uniqueArray(node, { minLength: 2, maxLength: 5, selector: ({ name }) => name });
  return fc.tuple(fc.constantFrom(...kinds), nodes, fc.array(arc, { maxLength: 12 })).map((parts) => build(...parts));
}

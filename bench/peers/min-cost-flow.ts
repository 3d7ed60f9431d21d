// npm's min-cost-flow. It takes one source and one sink, one arc at most between two nodes, and dense matrices.
import { minCostFlowForNumberNodes, type Edge } from "min-cost-flow";
import type { Instance } from "../families.js";
import { median, type Timing } from "../timing.js";

const MOST_NODES = 500;

/** A second arc between two nodes goes by way of a new node. The source is node 0, and the sink is the last. */
function toEdges({ supply, from, to, capacity, cost }: Instance): Edge<number>[] {
  const edges: Edge<number>[] = [];
  const linked = new Set<string>();
  let nextNode = supply.length + 1;
  from.forEach((tail, arc) => {
    const pair = [tail, to[arc]].sort().join();
    const head = linked.has(pair) ? nextNode++ : to[arc] + 1;
    edges.push({ from: tail + 1, to: head, capacity: capacity[arc], cost: cost[arc] });
    if (linked.has(pair)) edges.push({ from: head, to: to[arc] + 1, capacity: capacity[arc], cost: 0 });
    linked.add(pair);
  });
  supply.forEach((amount, node) => {
    if (amount > 0) edges.push({ from: 0, to: node + 1, capacity: amount, cost: 0 });
    if (amount < 0) edges.push({ from: node + 1, to: nextNode, capacity: -amount, cost: 0 });
  });
  return edges;
}

/** Undefined where the problem is too large for it. The conversion is not timed. */
export function minCostFlow(problem: Instance): Timing | undefined {
  if (problem.supply.length > MOST_NODES) return undefined;
  const edges = toEdges(problem);
  let cost = 0;
  const times = Array.from({ length: 101 }, () => {
    const start = performance.now();
    cost = minCostFlowForNumberNodes(edges).reduce((total, edge) => total + edge.cost * edge.flow, 0);
    return performance.now() - start;
  });
  return { algorithm: "ssp", cost: String(cost), milliseconds: median(times) };
}

import { Arena } from "../arena";
import { Meter } from "../meter";
import { NodeQueue } from "../node-queue";
import { Prices } from "./prices";

/**
 * Looks for integer potentials that prove the flow cheapest: rounds the prices down, and corrects them by
 * Bellman–Ford. Gives up once a node has fallen by more than `patience`, which a negative cycle soon brings about.
 * Where ε times the number of nodes is less than one unit of cost, no node falls by more than 1.
 *
 * On success the prices are those potentials, scaled.
 */
export function makePricesExact<W>(prices: Prices<W>, queue: NodeQueue, patience: i64): bool {
  const residual = prices.residual;
  const mark = Arena.mark();
  const potential = Arena.view<i64>(prices.nodeCount);
  Arena.rewind(mark);
  for (let node = 0; node < prices.nodeCount; node++) {
    potential[node] = prices.price[node] >> prices.costBits;
    queue.push(node);
  }
  while (!queue.isEmpty) {
    const node = queue.pop();
    if ((prices.price[node] >> prices.costBits) - potential[node] > patience) {
      queue.clear();
      return false;
    }
    const zones = residual.zones[node];
    Meter.count(4 + zones.backwardEnd - zones.backwardStart);
    for (let slot = zones.backwardStart; slot < zones.backwardEnd; slot++) {
      const link = residual.links[slot];
      const highest = potential[node] - (link.cost as i64);
      if (potential[link.head] <= highest) continue;
      potential[link.head] = highest;
      queue.push(link.head);
    }
  }
  for (let node = 0; node < prices.nodeCount; node++) prices.price[node] = potential[node] << prices.costBits;
  return true;
}

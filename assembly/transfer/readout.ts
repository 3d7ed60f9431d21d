import { Int } from "../int";
import { Network } from "../network";
import { View } from "../views";

/** Below this, a sum of products cannot have wrapped, whatever the rounding of the doubles that bound it. */
const SAFE_TOTAL: f64 = 4e18;

/** Questions about a solved network. */
export class Readout {
  /** Whether an arc at the ceiling of capacities would carry more if it could. */
  static ceilingBinds<W>(network: Network<W>, ceiling: Int<W>): bool {
    if (!network.hasNegativeCost) return false;
    for (let arc = 0; arc < network.arcCount; arc++) {
      if (network.flow[arc] === ceiling && network.reducedCost(arc) < 0) return true;
    }
    return false;
  }

  /** The cost of the flow, or the least 64-bit integer where it may not fit. */
  static totalCost<W>(network: Network<W>): i64 {
    const flow = network.flow;
    const cost = network.cost;
    let total: i64 = 0;
    let bits: Int<W> = 0;
    for (let arc = 0, arcCount = network.arcCount; arc < arcCount; arc++) {
      total += (flow[arc] as i64) * (cost[arc] as i64);
      bits |= flow[arc];
    }
    if (bits >= 0 && (bits as f64) * (network.largestCost as f64) * network.arcCount < SAFE_TOTAL) return total;
    let size: f64 = 0;
    for (let arc = 0; arc < network.arcCount; arc++) size += abs((flow[arc] as f64) * (cost[arc] as f64));
    return size < SAFE_TOTAL ? total : i64.MIN_VALUE;
  }

  /** Copies 64-bit integers as doubles. Returns false if one does not survive. */
  static toDoubles(values: View<i64>, target: View<f64>, count: i32): bool {
    for (let index = 0; index < count; index++) {
      target[index] = values[index] as f64;
      if ((target[index] as i64) !== values[index]) return false;
    }
    return true;
  }
}

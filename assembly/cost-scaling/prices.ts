import { Arena } from "../arena";
import { Residual, Slot } from "../residual";
import { View } from "../views";

/** No price passes this, and no scaled cost passes a quarter of it, so no reduced cost wraps. */
export const PRICE_LIMIT: i64 = 1 << 62;

/**
 * What the parts of cost scaling share. Prices are potentials on a grid that is finer than the costs' by a power
 * of two. They and the excesses are 64-bit in both widths. Prices start at zero or above, and only rise.
 *
 * The flow is always ε-optimal: no slot with room has a reduced cost below −ε. A slot is admissible if it has room
 * and a negative reduced cost.
 */
@unmanaged
export class Prices<W> {
  price: View<i64>;
  excess: View<i64>;
  /** Costs are multiplied by 2^`costBits`. */
  costBits: i64;
  /** ε is 2^`epsilonBits`. */
  epsilonBits: i64;
  /** By node: none of its slots before this one is admissible. */
  current: View<Slot<W>>;
  residual: Residual<W>;
  nodeCount: i32;

  static create<W>(residual: Residual<W>): Prices<W> {
    const prices = Arena.object<Prices<W>>();
    const nodeCount = residual.network.nodeCount;
    prices.residual = residual;
    prices.nodeCount = nodeCount;
    prices.price = Arena.zeros<i64>(nodeCount);
    prices.excess = Arena.view<i64>(nodeCount);
    prices.current = Arena.view<Slot<W>>(nodeCount);
    for (let node = 0; node < nodeCount; node++) prices.excess[node] = residual.network.excess[node] as i64;
    return prices;
  }

  @inline
  get epsilon(): i64 {
    return (1 as i64) << this.epsilonBits;
  }

  @inline
  scaledCost(slot: Slot<W>): i64 {
    return (slot.cost as i64) << this.costBits;
  }

  rewindSlots(): void {
    this.current.copyFrom(this.residual.first, this.nodeCount);
  }
}

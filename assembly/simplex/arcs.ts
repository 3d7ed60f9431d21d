import { Arena } from "../arena";
import { Int } from "../int";
import { knob } from "../knobs";
import { Meter } from "../meter";
import { Network } from "../network";
import { View } from "../views";

/**
 * The simplex method's copy of the arcs. An arc that is full is kept reversed, with its cost negated. So an arc
 * outside the tree is always empty, it is worth entering exactly when its reduced cost is negative, and pricing
 * needs no state. Arcs that can carry nothing between two nodes are left out.
 */
@unmanaged
export class Arcs<W> {
  count: i32;
  /** In the tree's numbering of nodes. */
  tail: View<i32>;
  head: View<i32>;
  cost: View<Int<W>>;
  /** The arc of the network, as `~arc` while it is reversed. */
  origin: View<i32>;
  private network: Network<W>;

  /** Starts with no arcs. */
  static create<W>(network: Network<W>): Arcs<W> {
    const arcs = Arena.object<Arcs<W>>();
    arcs.network = network;
    arcs.tail = Arena.view<i32>(network.arcCount + 4);
    arcs.head = Arena.view<i32>(network.arcCount + 4);
    arcs.cost = Arena.view<Int<W>>(network.arcCount + 4);
    arcs.origin = Arena.view<i32>(network.arcCount);
    return arcs;
  }

  @inline
  capacity(arc: i32): Int<W> {
    const origin = this.origin[arc];
    return this.network.capacity[origin ^ (origin >> 31)];
  }

  /** What the arc carries in the network, in the direction that it has here. */
  @inline
  savedFlow(arc: i32): Int<W> {
    const origin = this.origin[arc];
    return origin < 0 ? this.network.capacity[~origin] - this.network.flow[~origin] : this.network.flow[origin];
  }

  @inline
  isPartlyFull(arc: i32): bool {
    const flow = this.savedFlow(arc);
    return flow > 0 && flow < this.capacity(arc);
  }

  @inline
  saveFlow(arc: i32, flow: Int<W>): void {
    const origin = this.origin[arc];
    if (origin < 0) this.network.flow[~origin] = this.network.capacity[~origin] - flow;
    else this.network.flow[origin] = flow;
  }

  @inline
  reverse(arc: i32): void {
    const tail = this.tail[arc];
    this.tail[arc] = this.head[arc];
    this.head[arc] = tail;
    this.cost[arc] = -this.cost[arc];
    this.origin[arc] = ~this.origin[arc];
  }

  /** Of the arcs from `start` on. */
  renumber(newNumber: View<i32>, start: i32): void {
    const tail = this.tail;
    const head = this.head;
    for (let arc = start, count = this.count; arc < count; arc++) {
      tail[arc] = newNumber[tail[arc]];
      head[arc] = newNumber[head[arc]];
    }
  }

  /** Deals the arcs out with a stride, so that a block of pricing samples the whole network. */
  addAll(): void {
    const network = this.network;
    const stride = knob(15, 0) ? knob(15, 0) : max(network.arcCount / max(network.nodeCount, 1), 3);
    for (let first = 0; first < stride; first++) {
      for (let origin = first; origin < network.arcCount; origin += stride) this.add(origin);
    }
    this.seal();
    Meter.count(2 * network.arcCount);
  }

  /** A self-loop gets its final flow here instead. */
  @inline
  add(origin: i32): void {
    const network = this.network;
    const capacity = network.capacity[origin];
    if (network.tail[origin] === network.head[origin] || capacity === 0) {
      network.flow[origin] = network.cost[origin] < 0 ? capacity : 0;
      return;
    }
    const arc = this.count++;
    this.tail[arc] = network.tail[origin];
    this.head[arc] = network.head[origin];
    this.cost[arc] = network.cost[origin];
    this.origin[arc] = origin;
    if (network.flow[origin] === capacity) this.reverse(arc);
  }

  /** Ends adding. Pricing reads four arcs at a time, so the rest of the last four become free loops. */
  seal(): void {
    for (let arc = this.count; arc < this.count + 4; arc++) {
      this.tail[arc] = this.head[arc] = 0;
      this.cost[arc] = 0;
    }
  }
}

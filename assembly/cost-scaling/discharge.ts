import { Arena } from "../arena";
import { Int } from "../int";
import { knob } from "../knobs";
import { Meter } from "../meter";
import { NodeQueue } from "../node-queue";
import { Residual, Slot } from "../residual";
import { Status } from "../status";
import { View } from "../views";
import { PRICE_LIMIT, Prices } from "./prices";

/** In place of a path's length: no slot of its start has room; a price would pass its limit. */
const DEAD_END = -1;
const TOO_HIGH = -2;

/** Moves surpluses by partial augment–relabel: along admissible paths of a few slots, found depth first. */
@unmanaged
export class Discharger<W> {
  /** Every node with a surplus, but for the one being discharged; and some whose surplus has passed on. */
  active: NodeQueue;
  relabelCount: i32;
  private prices: Prices<W>;
  private path: View<Slot<W>>;
  private longestPath: i32;

  static create<W>(prices: Prices<W>): Discharger<W> {
    const discharger = Arena.object<Discharger<W>>();
    discharger.prices = prices;
    discharger.active = NodeQueue.create(prices.nodeCount);
    discharger.longestPath = knob(2, 4);
    discharger.path = Arena.view<Slot<W>>(discharger.longestPath);
    return discharger;
  }

  /** Works until no surplus is left, the slice ends, or `relabelCount` passes `relabelLimit`. */
  run(relabelLimit: i32): Status {
    const excess = this.prices.excess;
    while (!this.active.isEmpty && this.relabelCount <= relabelLimit && !Meter.sliceIsOver) {
      const node = this.active.pop();
      while (excess[node] > 0 && this.relabelCount <= relabelLimit) {
        const length = this.findPath(node);
        if (length === DEAD_END) return Status.Stuck;
        if (length === TOO_HIGH) return Status.Overflow;
        if (length > 0) this.augment(node, length);
      }
      if (excess[node] > 0) this.active.push(node);
    }
    return Status.Running;
  }

  /** Moves surpluses down the admissible slots, farthest nodes first, so that those on one route travel together. */
  wave(order: View<i32>, count: i32): void {
    const prices = this.prices;
    const excess = prices.excess;
    this.active.clear();
    for (let place = count - 1; place >= 0; place--) {
      const node = order[place];
      if (excess[node] <= 0) continue;
      const end = prices.residual.first[node + 1];
      let slot = prices.current[node];
      for (; slot !== end; slot = slot.next) {
        Meter.count(1);
        if (slot.room === 0 || prices.scaledCost(slot) + prices.price[slot.head] >= prices.price[node]) continue;
        const amount = min(excess[node], slot.room as i64);
        prices.residual.push(slot, amount as Int<W>);
        excess[node] -= amount;
        excess[slot.head] += amount;
        Meter.count(4);
        if (excess[node] === 0) break;
      }
      prices.current[node] = slot;
    }
    for (let node = 0; node < prices.nodeCount; node++) if (excess[node] > 0) this.active.push(node);
  }

  /** Grows an admissible path from `start`. Returns its length, which is 0 once `start` itself is relabelled. */
  @inline
  private findPath(start: i32): i32 {
    const prices = this.prices;
    const price = prices.price;
    const first = prices.residual.first;
    const costBits = prices.costBits;
    const path = this.path;
    let length = 0;
    let tip = start;
    while (true) {
      const own = price[tip];
      const end = first[tip + 1];
      const current = prices.current[tip];
      let lowest = i64.MAX_VALUE;
      let slot = current;
      for (; slot !== end; slot = slot.next) {
        const offer = select<i64>(((slot.cost as i64) << costBits) + price[slot.head], i64.MAX_VALUE, slot.room > 0);
        if (offer < own) break;
        lowest = min(lowest, offer);
      }
      Meter.count(4 + Residual.slotsBetween<W>(current, slot));
      if (slot !== end) {
        prices.current[tip] = slot;
        path[length++] = slot;
        tip = slot.head;
        if (length === this.longestPath || prices.excess[tip] < 0) return length;
        continue;
      }
      for (slot = first[tip]; slot !== current; slot = slot.next) {
        const offer = select<i64>(((slot.cost as i64) << costBits) + price[slot.head], i64.MAX_VALUE, slot.room > 0);
        lowest = min(lowest, offer);
      }
      Meter.count(Residual.slotsBetween<W>(first[tip], current));
      const isStart = length === 0;
      if (!isStart) {
        length--;
        lowest = min(lowest, price[length > 0 ? path[length - 1].head : start] - prices.scaledCost(path[length]));
      } else if (lowest === i64.MAX_VALUE) {
        return DEAD_END;
      }
      if (lowest > PRICE_LIMIT) return TOO_HIGH;
      price[tip] = lowest + prices.epsilon;
      prices.current[tip] = first[tip];
      this.relabelCount++;
      if (isStart) return 0;
      tip = length > 0 ? path[length - 1].head : start;
    }
  }

  /** At each node of the path in turn, pushes on as much of its surplus as fits. */
  @inline
  private augment(start: i32, length: i32): void {
    const excess = this.prices.excess;
    let node = start;
    for (let place = 0; place < length; place++) {
      const slot = this.path[place];
      const amount = min(excess[node], slot.room as i64);
      this.prices.residual.push(slot, amount as Int<W>);
      excess[node] -= amount;
      if (place > 0 && excess[node] > 0) this.active.push(node);
      node = slot.head;
      excess[node] += amount;
    }
    if (excess[node] > 0) this.active.push(node);
    Meter.count(4 * length);
  }
}

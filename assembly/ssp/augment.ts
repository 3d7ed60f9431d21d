import { Arena } from "../arena";
import { Int } from "../int";
import { Meter } from "../meter";
import { Residual, Slot } from "../residual";
import { View } from "../views";
import { Dijkstra } from "./dijkstra";

/**
 * Moves flow after a search and its potential update. It uses only arcs of zero reduced cost, so the reverse arcs
 * that it opens are not negative either.
 */
@unmanaged
export class Augmenter<W> {
  private residual: Residual<W>;
  private search: Dijkstra<W>;
  private excess: View<Int<W>>;
  private potential: View<Int<W>>;
  /** By node: 1 while it is settled and the sweep has yet to pass it. All zero between sweeps. */
  private isAhead: View<u8>;

  static create<W>(residual: Residual<W>, search: Dijkstra<W>): Augmenter<W> {
    const augmenter = Arena.object<Augmenter<W>>();
    augmenter.residual = residual;
    augmenter.search = search;
    augmenter.excess = residual.network.excess;
    augmenter.potential = residual.network.potential;
    augmenter.isAhead = Arena.zeros<u8>(residual.network.nodeCount);
    return augmenter;
  }

  /** Writes the slots from `target` back to its root into `path`, after a forward search. Returns their count. */
  tracePath(target: i32, path: View<Slot<W>>): i32 {
    let length = 0;
    for (let node = target; this.excess[node] <= 0; node = this.residual.twin(path[length++]).head) {
      path[length] = this.search.parentSlot[node];
    }
    return length;
  }

  /** The textbook step: sends all that fits along a traced path, and returns the amount. */
  alongPath(path: View<Slot<W>>, length: i32): Int<W> {
    const target = path[0].head;
    const root = this.residual.twin(path[length - 1]).head;
    let amount = min(this.excess[root], -this.excess[target]);
    for (let place = 0; place < length; place++) amount = min(amount, path[place].room);
    for (let place = 0; place < length; place++) this.residual.push(path[place], amount);
    this.excess[root] -= amount;
    this.excess[target] += amount;
    return amount;
  }

  /**
   * Goes through the settled nodes from the last to the first, and moves each target's imbalance towards the roots
   * as far as the arcs allow. What does not fit stays where it sticks, for a later search to start from.
   * Each arc is used once, however many paths share it.
   */
  sweep(): void {
    const search = this.search;
    const order = search.order;
    for (let place = 0; place < search.settledCount; place++) this.isAhead[order[place]] = 1;
    for (let place = search.settledCount - 1; place >= search.rootCount; place--) {
      const node = order[place];
      this.isAhead[node] = 0;
      if (this.need(node) <= 0) continue;
      this.serve(node, this.residual.twin(search.parentSlot[node]));
      if (this.need(node) > 0) this.serveByTies(node);
    }
    for (let place = 0; place < search.rootCount; place++) this.isAhead[order[place]] = 0;
    Meter.count(2 * search.settledCount);
  }

  /** The deficit of a node after a forward search, and its surplus after a backward one. */
  @inline
  private need(node: i32): Int<W> {
    return -this.search.signed(this.excess[node]);
  }

  /** Passes as much of a node's need as fits to the far end of one of its slots. */
  @inline
  private serve(node: i32, slot: Slot<W>): void {
    const outflow = -this.search.signed(min(this.need(node), slot.roomFor(-this.search.direction)));
    this.residual.push(slot, outflow);
    this.excess[node] -= outflow;
    this.excess[slot.head] += outflow;
  }

  /** Uses the other shortest paths into a node whose tree arc is full. */
  private serveByTies(node: i32): void {
    const potential = this.potential;
    const end = this.residual.first[node + 1];
    let slot = this.residual.first[node];
    Meter.count(Residual.slotsBetween<W>(slot, end));
    for (; slot !== end; slot = slot.next) {
      if (slot.cost + potential[slot.head] !== potential[node] || !this.isAhead[slot.head]) continue;
      this.serve(node, slot);
      if (this.need(node) === 0) return;
    }
  }
}

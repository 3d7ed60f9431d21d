import { Arena } from "../arena";
import { Heap } from "../heap";
import { Int } from "../int";
import { knob } from "../knobs";
import { Meter } from "../meter";
import { Residual, Slot } from "../residual";
import { View } from "../views";
import { Lanes, Width } from "../width";

/** Along residual arcs, from surpluses to deficits. */
export const FORWARD = 1;
/** Against them, from deficits to surpluses. */
export const BACKWARD = -1;

/** How far a search goes. */
export const enum Extent {
  FirstTarget,
  /** Until the targets that are settled hold as much as the roots. */
  AllTargets,
  /**
   * Likewise, but it stops at a few times the size of the region at distance zero. The potential update makes all
   * that it settled such a region, so phases in both directions grow towards each other and meet halfway.
   */
  Nearby,
}

export const enum Search {
  Paused,
  /** The search has reached its extent. */
  Satisfied,
  /** Everything that can be reached is settled. */
  Exhausted,
  /** The next node is more than 2 units away. */
  TooFar,
}

/**
 * Dijkstra's algorithm on reduced costs, from any set of roots and in either direction.
 * The roots are out of balance one way, and the targets are the nodes that are out of balance the other way.
 *
 * Bounds, in units: potentials are within ±2, costs within ±1, and a settled distance is at most 2. So a reduced
 * cost is at most 5, a tentative distance at most 7, and a label within ±5.
 */
@unmanaged
export class Dijkstra<W> {
  direction: i32;
  /** The distance of the node that was settled last. */
  radius: Int<W>;
  /** What the roots hold, less what the settled targets hold, where the caller asks for all of it. */
  wanted: Int<W>;
  targetCount: i32;

  /** The settled nodes by rising distance, roots first. A node comes after its parent. */
  order: View<i32>;
  rootCount: i32;
  settledCount: i32;
  /** For each node reached that is not a root: the slot, at its parent, that gave it its label. */
  parentSlot: View<Slot<W>>;

  /** The settled nodes before this place in `order` have had their slots relaxed. */
  private scannedCount: i32;
  /**
   * The distance less `direction × potential`, or the largest integer where the node is not reached. Potentials
   * cancel out of a comparison of labels, so a slot that improves nothing costs one look at its far end, not two.
   */
  private label: View<Int<W>>;
  /** The nodes that have been in the heap, whose labels must be cleared too. */
  private queued: View<i32>;
  private queuedCount: i32;

  /** The search stops once it has settled more nodes than this. It is 0 until that is known. */
  private limit: i32;

  private nodeCount: i32;
  private heap: Heap<W>;
  private first: View<Slot<W>>;
  private potential: View<Int<W>>;
  private excess: View<Int<W>>;

  static create<W>(residual: Residual<W>): Dijkstra<W> {
    const search = Arena.object<Dijkstra<W>>();
    const nodeCount = residual.network.nodeCount;
    search.nodeCount = nodeCount;
    search.first = residual.first;
    search.potential = residual.network.potential;
    search.excess = residual.network.excess;
    search.heap = Heap.create<W>(nodeCount);
    search.order = Arena.view<i32>(nodeCount);
    search.queued = Arena.view<i32>(nodeCount);
    search.parentSlot = Arena.view<Slot<W>>(nodeCount);
    search.label = Arena.view<Int<W>>(nodeCount);
    for (let node = 0; node < nodeCount; node++) search.label[node] = Width.largest<W>();
    return search;
  }

  /** Forgets the last search, and starts one from every node that is out of balance in the given direction. */
  begin(direction: i32, extent: Extent): void {
    for (let place = 0; place < this.settledCount; place++) this.label[this.order[place]] = Width.largest<W>();
    for (let place = 0; place < this.queuedCount; place++) this.label[this.queued[place]] = Width.largest<W>();
    this.heap.clear();
    this.direction = direction;
    this.radius = this.wanted = 0;
    this.limit = extent === Extent.Nearby ? 0 : i32.MAX_VALUE;
    this.targetCount = this.rootCount = this.settledCount = this.scannedCount = this.queuedCount = 0;
    this.addRoots();
    if (extent === Extent.FirstTarget) this.wanted = 1;
  }

  private addRoots(): void {
    const excess = this.excess;
    const nodeCount = this.nodeCount;
    for (let first = 0; first < nodeCount; first += Lanes.count<W>()) {
      if (!v128.any_true(excess.lanes(first))) continue;
      const end = min(first + Lanes.count<W>(), nodeCount);
      for (let node = first; node < end; node++) if (this.signed(excess[node]) > 0) this.addRoot(node);
    }
    Meter.count(nodeCount >> 2);
  }

  @inline
  private addRoot(node: i32): void {
    this.label[node] = -this.signed(this.potential[node]);
    this.order[this.settledCount++] = node;
    this.rootCount++;
    this.wanted += this.signed(this.excess[node]);
  }

  /** Of a node that has been reached, until its potential changes. */
  @inline
  distance(node: i32): Int<W> {
    return this.label[node] + this.signed(this.potential[node]);
  }

  @inline
  signed(value: Int<W>): Int<W> {
    return value * (this.direction as Int<W>);
  }

  run(): Search {
    while (this.wanted > 0) {
      if (this.scannedCount < this.settledCount) {
        if (Meter.sliceIsOver) return Search.Paused;
        this.relaxSlotsOf(this.order[this.scannedCount++]);
        continue;
      }
      if (this.heap.size === 0) return Search.Exhausted;
      if (this.limit === 0) this.limit = min(knob(11, 4) * this.settledCount + knob(12, 8) * this.rootCount + knob(13, 64), this.nodeCount);
      if (this.settledCount > this.limit) return Search.Satisfied;
      const key = this.heap.leastKey;
      const node = this.heap.pop();
      Meter.count(8);
      // A node that was settled by a tie has left its old entry behind.
      if (key !== this.distance(node)) continue;
      if (key > Width.units<W>(2)) return Search.TooFar;
      this.radius = key;
      this.settle(node);
    }
    return Search.Satisfied;
  }

  @inline
  private settle(node: i32): void {
    this.order[this.settledCount++] = node;
    const excess = this.signed(this.excess[node]);
    this.wanted += select<Int<W>>(excess, 0, excess < 0);
    this.targetCount += i32(excess < 0);
  }

  @inline
  private relaxSlotsOf(node: i32): void {
    const label = this.label;
    const direction = this.direction;
    const base = label[node];
    const end = this.first[node + 1];
    let slot = this.first[node];
    Meter.count(4 + Residual.slotsBetween<W>(slot, end));
    for (; slot !== end; slot = slot.next) {
      const through = base + slot.cost * (direction as Int<W>);
      const candidate = select<Int<W>>(through, Width.largest<W>(), slot.roomFor(direction) > 0);
      if (candidate < label[slot.head]) this.improve(slot, candidate);
    }
  }

  @inline
  private improve(slot: Slot<W>, label: Int<W>): void {
    const node = slot.head;
    const isNew = this.label[node] === Width.largest<W>();
    this.label[node] = label;
    this.parentSlot[node] = slot;
    const distance = this.distance(node);
    if (distance === this.radius) {
      this.settle(node);
    } else if (isNew) {
      this.queued[this.queuedCount++] = node;
      this.heap.insert(node, distance);
    } else {
      this.heap.decrease(node, distance);
    }
  }
}

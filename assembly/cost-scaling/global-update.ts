import { Arena } from "../arena";
import { Meter } from "../meter";
import { Residual } from "../residual";
import { NONE, Status } from "../status";
import { View } from "../views";
import { PRICE_LIMIT, Prices } from "./prices";

const UNREACHED = i32.MAX_VALUE;

/**
 * Raises prices until every surplus has an admissible path to a deficit. A node's rank is how many times ε its price
 * must rise for that. Ranks are shortest distances to the deficits, and small, so buckets stand in for a heap.
 */
@unmanaged
export class GlobalUpdate<W> {
  /** The nodes that the last update ranked, nearest to the deficits first. */
  order: View<i32>;
  rankedCount: i32;
  /** Whether some surplus was farther away than the ranks go. */
  wasCutOff: bool;
  private prices: Prices<W>;
  private rank: View<i32>;
  /** Circular lists. The entry `nodeCount + rank` heads the bucket of that rank. */
  private next: View<i32>;
  private previous: View<i32>;
  private bucketCount: i32;
  /** The buckets from this one on have not been set up. */
  private openCount: i32;
  private lastRank: i32;

  static create<W>(prices: Prices<W>): GlobalUpdate<W> {
    const update = Arena.object<GlobalUpdate<W>>();
    update.prices = prices;
    update.bucketCount = prices.nodeCount + 64;
    update.rank = Arena.view<i32>(prices.nodeCount);
    update.next = Arena.view<i32>(prices.nodeCount + update.bucketCount);
    update.previous = Arena.view<i32>(prices.nodeCount + update.bucketCount);
    update.order = Arena.view<i32>(prices.nodeCount);
    return update;
  }

  /** Answers `Stuck` if some surplus can reach no deficit. */
  run(): Status {
    const prices = this.prices;
    const excess = prices.excess;
    let unreached = this.begin();
    let rank = 0;
    while (unreached > 0) {
      const node = this.takeFrom(rank);
      if (node === NONE) {
        if (++rank === this.openCount) return Status.Stuck;
        continue;
      }
      unreached -= i32(excess[node] > 0);
      this.order[this.rankedCount++] = node;
      this.scan(node, rank);
    }
    this.wasCutOff = rank === this.lastRank;
    let highest: i64 = 0;
    for (let node = 0; node < prices.nodeCount; node++) {
      prices.price[node] += (min(this.rank[node], rank) as i64) << prices.epsilonBits;
      highest = max(highest, prices.price[node]);
    }
    prices.rewindSlots();
    return highest > PRICE_LIMIT ? Status.Overflow : Status.Running;
  }

  /** Puts the deficits into the first bucket, and returns the number of surpluses. */
  private begin(): i32 {
    const prices = this.prices;
    let surplusCount = 0;
    // Cutting ranks off keeps the flow ε-optimal, and here it keeps a rise under half of the limit.
    this.lastRank = min((this.bucketCount - 1) as i64, PRICE_LIMIT >> (prices.epsilonBits + 1)) as i32;
    this.openCount = this.rankedCount = 0;
    this.open(0);
    for (let node = 0; node < prices.nodeCount; node++) {
      this.rank[node] = UNREACHED;
      if (prices.excess[node] < 0) this.insert(node, 0);
      surplusCount += i32(prices.excess[node] > 0);
    }
    Meter.count(2 * prices.nodeCount);
    return surplusCount;
  }

  @inline
  private scan(node: i32, rank: i32): void {
    const prices = this.prices;
    const price = prices.price;
    const ranks = this.rank;
    const costBits = prices.costBits;
    const epsilonBits = prices.epsilonBits;
    const base = price[node];
    const longest = (this.lastRank - rank) as i64;
    const end = prices.residual.first[node + 1];
    let slot = prices.residual.first[node];
    Meter.count(8 + Residual.slotsBetween<W>(slot, end));
    for (; slot !== end; slot = slot.next) {
      const neighbor = slot.head;
      const reduced = base - ((slot.cost as i64) << costBits) - price[neighbor];
      const through = rank + (min((reduced >> epsilonBits) + 1, longest) as i32);
      if (select<i32>(through, UNREACHED, slot.roomBack > 0) >= ranks[neighbor]) continue;
      if (ranks[neighbor] !== UNREACHED) this.remove(neighbor);
      this.insert(neighbor, through);
    }
  }

  @inline
  private open(rank: i32): void {
    for (; this.openCount <= rank; this.openCount++) {
      const bucket = this.prices.nodeCount + this.openCount;
      this.next[bucket] = this.previous[bucket] = bucket;
    }
  }

  @inline
  private insert(node: i32, rank: i32): void {
    this.open(rank);
    const bucket = this.prices.nodeCount + rank;
    const last = this.previous[bucket];
    this.rank[node] = rank;
    this.next[node] = bucket;
    this.previous[node] = last;
    this.next[last] = node;
    this.previous[bucket] = node;
  }

  @inline
  private remove(node: i32): void {
    this.next[this.previous[node]] = this.next[node];
    this.previous[this.next[node]] = this.previous[node];
  }

  @inline
  private takeFrom(rank: i32): i32 {
    const bucket = this.prices.nodeCount + rank;
    const node = this.next[bucket];
    if (node === bucket) return NONE;
    this.remove(node);
    return node;
  }
}

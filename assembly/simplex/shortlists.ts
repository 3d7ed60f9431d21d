import { Arena } from "../arena";
import { Int } from "../int";
import { Meter, Visits } from "../meter";
import { Network } from "../network";
import { NONE } from "../status";
import { View } from "../views";
import { Width } from "../width";

/** The places in a list. Longer lists need fewer passes, but slow each pass and the pricing after it. */
export const LIST_LENGTH = 3;
/** After the first pass, an arc is listed only within this many times the mean spread of a list's keys. */
const SPREADS_TO_BAR = 3;
/** The arcs in one SIMD comparison. */
const LANES = 4;
/** After so many arcs one by one, a try at skipping costs next to nothing. */
const LONGEST_STRETCH = 256;

/** For each node, the arcs of least reduced cost: in the list `node` those that leave, in `nodeCount + node` those that enter. */
@unmanaged
export class Shortlists<W> {
  count: i32;
  private network: Network<W>;
  /** `LIST_LENGTH` places for each list. */
  private arcs: View<i32>;
  /** The reduced costs of `arcs`, rising within a list. An empty place has the largest integer. */
  private keys: View<Int<W>>;
  /** By list: what an arc must beat, which is the last key once the list is full. */
  private bar: View<Int<W>>;
  /** The bar of a list that is not full. It is positive, so no negative arc is missed. */
  private firstBar: Int<W>;

  static create<W>(network: Network<W>): Shortlists<W> {
    const lists = Arena.object<Shortlists<W>>();
    lists.network = network;
    lists.count = 2 * network.nodeCount;
    lists.arcs = Arena.view<i32>(lists.count * LIST_LENGTH);
    lists.keys = Arena.view<Int<W>>(lists.count * LIST_LENGTH);
    lists.bar = Arena.view<Int<W>>(lists.count);
    lists.firstBar = Width.largest<W>();
    return lists;
  }

  /** NONE where the list is shorter. */
  @inline
  arcAt(list: i32, rank: i32): i32 {
    const place = list * LIST_LENGTH + rank;
    return this.keys[place] === Width.largest<W>() ? NONE : this.arcs[place];
  }

  /** Draws the lists up afresh, from the network's potentials. */
  fill(isExcluded: View<bool>): void {
    const arcCount = this.network.arcCount;
    for (let list = 0; list < this.count; list++) this.bar[list] = this.firstBar;
    for (let place = 0; place < this.count * LIST_LENGTH; place++) this.keys[place] = Width.largest<W>();
    // Where skipping gets nowhere, it is tried ever more seldom.
    for (let end = 0, stretch = LANES; end < arcCount;) {
      const start = sizeof<W>() === 4 ? this.skipAlongRow(end) : end;
      stretch = start > end ? LANES : min(2 * stretch, LONGEST_STRETCH);
      end = min(start + stretch, arcCount);
      this.offer(start, end, isExcluded);
    }
    if (this.firstBar === Width.largest<W>()) this.lowerFirstBar();
    Meter.count(Visits.Update * this.count);
  }

  /**
   * In a row of a matrix, arcs share a tail and their heads follow one another. Goes along such arcs while none of
   * them beats a bar, and returns where it stopped.
   */
  @inline
  private skipAlongRow(arc: i32): i32 {
    const network = this.network;
    const tails = network.tail;
    const heads = network.head;
    const cost = network.cost;
    const potential = network.potential;
    const enteringBar = this.bar.from(network.nodeCount);
    const tail = i32x4.splat(tails[arc]);
    const tailPotential = i32x4.splat(potential[tails[arc]] as i32);
    const leavingBar = i32x4.splat(this.bar[tails[arc]] as i32);
    for (const last = network.arcCount - LANES; arc <= last; arc += LANES) {
      const head = heads[arc];
      const following = i32x4.add(i32x4.splat(head), i32x4(0, 1, 2, 3));
      if (v128.any_true(v128.or(v128.xor(tails.lanes(arc), tail), v128.xor(heads.lanes(arc), following)))) break;
      const reduced = i32x4.add(i32x4.sub(cost.lanes(arc), tailPotential), potential.lanes(head));
      const beats = i32x4.lt_s(reduced, i32x4.max_s(leavingBar, enteringBar.lanes(head)));
      if (v128.any_true(beats) && v128.any_true(v128.and(beats, network.capacity.lanes(arc)))) break;
    }
    return arc;
  }

  @inline
  private offer(start: i32, end: i32, isExcluded: View<bool>): void {
    const network = this.network;
    const tails = network.tail;
    const heads = network.head;
    const cost = network.cost;
    const potential = network.potential;
    const nodeCount = network.nodeCount;
    const bar = this.bar;
    for (let arc = start; arc < end; arc++) {
      const leaving = tails[arc];
      const head = heads[arc];
      const entering = nodeCount + head;
      const reduced = cost[arc] - potential[leaving] + potential[head];
      if (reduced >= max(bar[leaving], bar[entering]) || isExcluded[arc] || network.isIdle(arc)) continue;
      if (reduced < bar[leaving]) this.insert(leaving, arc, reduced);
      if (reduced < bar[entering]) this.insert(entering, arc, reduced);
    }
  }

  private lowerFirstBar(): void {
    let spread: f64 = 0;
    let fullCount = 1;
    for (let list = 0; list < this.count; list++) {
      if (this.arcAt(list, LIST_LENGTH - 1) === NONE) continue;
      spread += (this.bar[list] as f64) - (this.keys[list * LIST_LENGTH] as f64);
      fullCount++;
    }
    this.firstBar = (min((SPREADS_TO_BAR * spread) / fullCount, Width.eighths<W>(1) as f64) as Int<W>) + 1;
  }

  /** The key must beat the list's last. The loop has no branch on the keys, since none could be predicted. */
  @inline
  private insert(list: i32, arc: i32, key: Int<W>): void {
    const keys = this.keys.from(list * LIST_LENGTH);
    const arcs = this.arcs.from(list * LIST_LENGTH);
    for (let rank = 0; rank < LIST_LENGTH - 1; rank++) {
      const heldKey = keys[rank];
      const heldArc = arcs[rank];
      keys[rank] = min(key, heldKey);
      arcs[rank] = select<i32>(arc, heldArc, key < heldKey);
      arc = select<i32>(heldArc, arc, key < heldKey);
      key = max(key, heldKey);
    }
    keys[LIST_LENGTH - 1] = key;
    this.bar[list] = min(key, this.firstBar);
    arcs[LIST_LENGTH - 1] = arc;
  }
}

import { Arena } from "../arena";
import { Int } from "../int";
import { Meter } from "../meter";
import { Network } from "../network";
import { NONE, Status } from "../status";
import { View } from "../views";
import { Width } from "../width";
import { Arcs } from "./arcs";
import { Basis } from "./basis";
import { Cycle, Side } from "./cycle";
import { Pricing } from "./pricing";
import { Sieve } from "./sieve";
import { FROM_ROOT, TO_ROOT, Tree } from "./tree";

/**
 * The primal network simplex method. A round is a pivot.
 *
 * Potentials may wrap without harm to the flow or the tree: at worst a useless arc enters. They are inspected from
 * time to time and at the end. Neighbours in the tree differ by at most 3 units, so if all lie within ±3 none has
 * wrapped, and reduced costs, being within ±7, are exact.
 */
@unmanaged
export class Simplex<W> {
  rounds: i32;
  private network: Network<W>;
  private arcs: Arcs<W>;
  private tree: Tree<W>;
  private cycle: Cycle<W>;
  private pricing: Pricing<W>;
  private usesSieve: bool;
  private sieve: Sieve<W>;
  /** From this arc on, an arc outside the tree may still be partly full, as the start left it. */
  private firstUnsettled: i32;
  /** The value of `Tree.jumps` at which renumbering pays for itself. */
  private jumpLimit: i32;
  /** The value of `rounds` at which the potentials are inspected next. */
  private inspection: i32;
  private inspectionCount: i32;
  /** An artificial arc has left the tree full, not empty, so the flow no longer adds up. */
  private hasLostFlow: bool;

  static create<W>(network: Network<W>): Simplex<W> {
    const simplex = Arena.object<Simplex<W>>();
    simplex.network = network;
    simplex.tree = Tree.create<W>(network.nodeCount);
    simplex.arcs = Arcs.create<W>(network, simplex.tree.potential);
    simplex.usesSieve = Sieve.pays<W>(network);
    if (simplex.usesSieve) simplex.sieve = Sieve.create<W>(network, simplex.arcs);
    else simplex.arcs.addAll();
    simplex.cycle = Cycle.create<W>(simplex.tree);
    simplex.pricing = Pricing.create<W>(simplex.arcs);
    simplex.firstUnsettled = network.isCold ? simplex.arcs.count : 0;
    simplex.fitToArcs();
    simplex.inspection = network.nodeCount + 64;
    Basis.build<W>(network, simplex.arcs, simplex.tree);
    return simplex;
  }

  /** Pivots until the slice ends. No slice ends while arcs outside the tree are partly full. */
  advance(): Status {
    while (!this.hasLostFlow) {
      if (this.firstUnsettled < this.arcs.count) {
        this.settleNextArc();
        continue;
      }
      if (Meter.sliceIsOver) return Status.Running;
      if (this.tree.jumps > this.jumpLimit) this.renumber();
      if (this.rounds >= this.inspection && !this.inspect()) return Status.Overflow;
      const arc = this.pricing.choose();
      if (arc !== NONE) this.pivot(arc, 0);
      else if (!this.admitArcs()) return this.finish();
    }
    return Status.Overflow;
  }

  save(): void {
    const network = this.network;
    const arcs = this.arcs;
    const tree = this.tree;
    arcs.saveAllEmpty();
    for (let node = 0; node < tree.root; node++) {
      const branch = tree.branches[node];
      network.potential[branch.name] = tree.potential[node] - tree.potential[tree.root];
      network.excess[branch.name] = this.excessAt(node);
      if (branch.arc < 0) continue;
      arcs.saveFlow(branch.arc, arcs.tail(branch.arc) === node ? branch.roomDown : branch.roomUp);
    }
  }

  /** What the artificial arc of a node carries to the root. */
  @inline
  private excessAt(node: i32): Int<W> {
    const branch = this.tree.branches[node];
    if (branch.arc >= 0) return 0;
    return branch.arc === TO_ROOT ? branch.roomDown : -branch.roomUp;
  }

  /** Returns false if no arc that is still held back is worth entering. */
  private admitArcs(): bool {
    if (!this.usesSieve) return false;
    const tree = this.tree;
    const count = this.arcs.count;
    for (let node = 0; node < tree.root; node++) {
      const name = tree.branches[node].name;
      this.network.potential[name] = tree.potential[node];
      tree.newNumber[name] = node;
    }
    const hasFoundNegative = this.sieve.pass();
    this.arcs.renumber(tree.newNumber, count);
    this.firstUnsettled = this.arcs.count;
    this.fitToArcs();
    return hasFoundNegative;
  }

  private fitToArcs(): void {
    this.jumpLimit = this.network.nodeCount + (this.arcs.count >> 2) + 4096;
    this.pricing.fitBlock();
  }

  private finish(): Status {
    if (!this.inspect()) return Status.Overflow;
    for (let node = 0; node < this.tree.root; node++) if (this.excessAt(node) !== 0) return Status.Stuck;
    return Status.Optimal;
  }

  /** Wrapping between inspections could in theory cause a cycle of pivots, so their number is limited too. */
  private inspect(): bool {
    const tree = this.tree;
    const limit = Width.units<W>(3);
    for (let node = 0; node < tree.root; node++) {
      const potential = tree.potential[node] - tree.potential[tree.root];
      if (potential > limit || potential < -limit) return false;
    }
    this.inspection = this.rounds + tree.root + this.arcs.count + 64;
    const mayWrap = (this.network.largestCost as f64) * tree.root > (Width.units<W>(1) as f64);
    return !mayWrap || ++this.inspectionCount < 1000;
  }

  private renumber(): void {
    this.tree.renumber();
    this.arcs.renumber(this.tree.newNumber, 0);
  }

  /** Pivots on the next partly full arc, in the direction that does not raise the cost. */
  private settleNextArc(): void {
    const arcs = this.arcs;
    let arc = this.firstUnsettled;
    while (arc < arcs.count && !arcs.isPartlyFull(arc)) arc++;
    this.firstUnsettled = arc + 1;
    if (arc === arcs.count) return;
    if (arcs.reducedCost(arc) > 0) arcs.reverse(arc);
    this.pivot(arc, arcs.savedFlow(arc));
  }

  /** Sends all that fits round the cycle of `arc`, which carries `flow`, and swaps it for the arc that blocks. */
  private pivot(arc: i32, flow: Int<W>): void {
    const arcs = this.arcs;
    const cycle = this.cycle;
    const tail = arcs.tail(arc);
    const head = arcs.head(arc);
    const capacity = arcs.capacity(arc);
    this.rounds++;
    cycle.trace(tail, head, capacity - flow);
    cycle.augment();
    if (cycle.side === Side.Entering) return arcs.reverse(arc);

    const atTail = cycle.side === Side.Tail;
    const stem = atTail ? cycle.tailPath : cycle.headPath;
    const size = this.tree.branches[stem[cycle.stemLength - 1]].size;
    this.release(stem[cycle.stemLength - 1], atTail);
    this.resize(stem, cycle.stemLength, atTail ? cycle.tailLength : cycle.headLength, -size);
    this.resize(atTail ? cycle.headPath : cycle.tailPath, 0, atTail ? cycle.headLength : cycle.tailLength, size);
    this.tree.rehang(stem, cycle.stemLength, atTail ? head : tail);

    const top = this.tree.branches[stem[0]];
    const carried = flow + cycle.amount;
    top.arc = arc;
    top.roomUp = atTail ? capacity - carried : carried;
    top.roomDown = capacity - top.roomUp;
    const reduced = arcs.reducedCost(arc);
    this.tree.shiftSubtree(stem[0], atTail ? reduced : -reduced);
  }

  /** Turns the arc above `node`, which has no room left with the cycle, so that it leaves the tree empty. */
  @inline
  private release(node: i32, atTail: bool): void {
    const arc = this.tree.branches[node].arc;
    if (arc < 0) {
      if ((arc === FROM_ROOT) === atTail) this.hasLostFlow = true;
    } else if ((this.arcs.tail(arc) === node) !== atTail) {
      this.arcs.reverse(arc);
    }
  }

  @inline
  private resize(path: View<i32>, start: i32, end: i32, change: i32): void {
    const branches = this.tree.branches;
    for (let place = start; place < end; place++) branches[path[place]].size += change;
  }
}

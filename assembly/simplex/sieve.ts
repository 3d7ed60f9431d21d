import { Arena } from "../arena";
import { Int } from "../int";
import { knob } from "../knobs";
import { Meter } from "../meter";
import { Network } from "../network";
import { NONE } from "../status";
import { View } from "../views";
import { Width } from "../width";
import { Arcs } from "./arcs";

/**
 * Holds back most arcs of a dense network, since an optimum uses few. Each pass admits the few arcs of least reduced
 * cost that leave each node and that enter it. The simplex method solves on those admitted so far, and is done when
 * a pass finds no negative one. An arc that is held back is empty.
 */
@unmanaged
export class Sieve<W> {
  private network: Network<W>;
  private arcs: Arcs<W>;
  private isAdmitted: View<bool>;
  /** Shortlists, `length` places for each: the list `2 × node` for arcs that leave, the next for arcs that enter. */
  private length: i32;
  private listed: View<i32>;
  /** The reduced costs of `listed`, rising within a list. */
  private keys: View<Int<W>>;
  /** By list: its last key, which an arc must beat. */
  private bar: View<Int<W>>;

  static pays<W>(network: Network<W>): bool {
    return network.nodeCount > 0 && network.arcCount / network.nodeCount >= knob(16, 24) && network.arcCount > 4096;
  }

  /** Admits the arcs that carry flow, and the first shortlists. */
  static create<W>(network: Network<W>, arcs: Arcs<W>): Sieve<W> {
    const sieve = Arena.object<Sieve<W>>();
    sieve.network = network;
    sieve.arcs = arcs;
    sieve.length = knob(17, 3);
    sieve.isAdmitted = Arena.zeros<bool>(network.arcCount);
    sieve.listed = Arena.view<i32>(2 * network.nodeCount * sieve.length);
    sieve.keys = Arena.view<Int<W>>(2 * network.nodeCount * sieve.length);
    sieve.bar = Arena.view<Int<W>>(2 * network.nodeCount);
    for (let arc = 0; !network.isCold && arc < network.arcCount; arc++) if (network.flow[arc] > 0) sieve.admitArc(arc);
    sieve.pass(Width.largest<W>());
    return sieve;
  }

  /** Goes by the network's potentials. Returns whether any arc was negative. */
  admit(): bool {
    return this.pass(knob(18, 1) ? Width.largest<W>() : 0);
  }

  private pass(cutoff: Int<W>): bool {
    const listCount = 2 * this.network.nodeCount;
    for (let list = 0; list < listCount; list++) this.bar[list] = cutoff;
    for (let place = 0; place < listCount * this.length; place++) this.keys[place] = cutoff;
    this.scan();
    let isNegative = false;
    for (let list = 0; list < listCount; list++) if (this.keys[list * this.length] < 0) isNegative = true;
    if (!isNegative && this.arcs.count > 0 && this.hasPassed) return false;
    this.hasPassed = true;
    for (let rank = 0; rank < this.length; rank++) {
      for (let place = rank; place < listCount * this.length; place += this.length) {
        if (this.keys[place] < cutoff && !this.isAdmitted[this.listed[place]]) this.admitArc(this.listed[place]);
      }
    }
    this.arcs.seal();
    Meter.count(this.network.arcCount + 4 * listCount);
    return isNegative;
  }
  private hasPassed: bool;

  private scan(): void {
    const network = this.network;
    const tails = network.tail;
    const heads = network.head;
    const cost = network.cost;
    const potential = network.potential;
    const bar = this.bar;
    for (let arc = 0, arcCount = network.arcCount; arc < arcCount; arc++) {
      const tail = tails[arc];
      const head = heads[arc];
      const reduced = cost[arc] - potential[tail] + potential[head];
      if (reduced >= max(bar[2 * tail], bar[2 * head + 1]) || this.isAdmitted[arc]) continue;
      if (reduced < bar[2 * tail]) this.shortlist(2 * tail, arc, reduced);
      if (reduced < bar[2 * head + 1]) this.shortlist(2 * head + 1, arc, reduced);
    }
  }

  @inline
  private shortlist(list: i32, arc: i32, reduced: Int<W>): void {
    const keys = this.keys.from(list * this.length);
    const listed = this.listed.from(list * this.length);
    let place = this.length - 1;
    for (; place > 0 && keys[place - 1] > reduced; place--) {
      keys[place] = keys[place - 1];
      listed[place] = listed[place - 1];
    }
    keys[place] = reduced;
    listed[place] = arc;
    this.bar[list] = keys[this.length - 1];
  }

  private admitArc(arc: i32): void {
    this.isAdmitted[arc] = true;
    this.arcs.add(arc, arc + 1, 1);
  }
}

import { Arena } from "./arena";
import { Int } from "./int";
import { Meter } from "./meter";
import { Network } from "./network";
import { Records, View } from "./views";

/** One direction of an arc, as a search sees it. */
@unmanaged
export class Link<W> {
  cost: Int<W>;
  head: i32;
}

/** One direction of an arc, as a push sees it. `2 × arc` runs along the arc, and its twin, `half ^ 1`, against it. */
@unmanaged
class Half<W> {
  /** How much more can go this way. */
  room: Int<W>;
  /** Where its link is. */
  slot: i32;
}

/**
 * The slots of the halves that leave a node, in three zones: those with room, then those with room whose twins have
 * room too, then those of which only the twins have. So a search in either direction reads one unbroken stretch,
 * and never has to ask whether an arc is full.
 */
@unmanaged
export class Zones {
  /** From here to `forwardEnd`, flow can leave the node. */
  forwardStart: i32;
  forwardEnd: i32;
  /** From here to `backwardEnd`, flow can come in. */
  backwardStart: i32;
  backwardEnd: i32;

  /** For the direction 1, forward, or −1, backward. */
  @inline
  start(direction: i32): i32 {
    return load<i32>(changetype<usize>(this) + ((4 - 4 * direction) as usize));
  }

  @inline
  end(direction: i32): i32 {
    return load<i32>(changetype<usize>(this) + ((4 - 4 * direction) as usize), 4);
  }
}

/** The residual graph. It leaves out arcs that can carry nothing between two nodes. */
@unmanaged
export class Residual<W> {
  network: Network<W>;
  /** By node. */
  zones: Records<Zones>;
  /** By slot. */
  links: Records<Link<W>>;
  /** By slot: `halves[halfAt[slot]].slot === slot`. */
  halfAt: View<i32>;
  private halves: Records<Half<W>>;
  /** Never read: it keeps the compiler from dropping the loads of `fetch`. */
  private fetched: i32;

  static create<W>(network: Network<W>): Residual<W> {
    const residual = Arena.object<Residual<W>>();
    residual.network = network;
    residual.zones = Arena.records<Zones>(network.nodeCount);
    residual.links = Arena.records<Link<W>>(2 * network.arcCount);
    residual.halfAt = Arena.view<i32>(2 * network.arcCount);
    residual.halves = Arena.records<Half<W>>(2 * network.arcCount);
    const mark = Arena.mark();
    const cursor = Arena.zeros<i32>(3 * network.nodeCount);
    residual.measureZones(cursor);
    residual.placeArcs(cursor);
    Arena.rewind(mark);
    Meter.count(6 * network.arcCount);
    return residual;
  }

  @inline
  room(half: i32): Int<W> {
    return this.halves[half].room;
  }

  @inline
  head(half: i32): i32 {
    return this.links[this.halves[half].slot].head;
  }

  /**
   * Sends `amount`, which is positive, along a half. The caller moves the excess.
   * Returns whether a room has become zero or ceased to be, in which case `rezone` must come before the next search.
   */
  @inline
  send(half: i32, amount: Int<W>): bool {
    const room = this.halves[half].room - amount;
    const roomBack = this.halves[half ^ 1].room;
    this.halves[half].room = room;
    this.halves[half ^ 1].room = roomBack + amount;
    return min(room, roomBack) === 0;
  }

  /** Moves a half that has been sent along, and its twin, into their zones. Other slots of both nodes may move. */
  rezone(half: i32): void {
    const along = this.halves[half];
    const against = this.halves[half ^ 1];
    const tail = this.zones[this.links[against.slot].head];
    const head = this.zones[this.links[along.slot].head];
    if (along.slot < tail.backwardStart) {
      this.moveTo(half, --tail.backwardStart);
      this.moveTo(half ^ 1, head.forwardEnd++);
    }
    if (along.room === 0) {
      this.moveTo(half, --tail.forwardEnd);
      this.moveTo(half ^ 1, head.backwardStart++);
    }
  }

  /**
   * Wasm has no prefetch. Reading a word from the links of each node that is likely to be scanned soon lets their
   * cache misses overlap, where the scans would wait for them one by one.
   */
  fetch(nodes: View<i32>, count: i32, direction: i32): void {
    const links = this.links;
    let sum = 0;
    for (let place = 0; place < count; place++) {
      const zones = this.zones[nodes[place]];
      sum += links[zones.start(direction)].head + links[zones.end(direction) - 1].head;
    }
    this.fetched = sum;
  }

  saveFlow(): void {
    const flow = this.network.flow;
    const halves = this.halves;
    for (let arc = 0, arcCount = this.network.arcCount; arc < arcCount; arc++) flow[arc] = halves[2 * arc + 1].room;
  }

  /** Swaps a half with the one in `slot`. */
  @inline
  private moveTo(half: i32, slot: i32): void {
    const vacated = this.halves[half].slot;
    const other = this.halfAt[slot];
    const link = this.links[vacated];
    const otherLink = this.links[slot];
    const head = link.head;
    const cost = link.cost;
    this.put(other, vacated, otherLink.head, otherLink.cost);
    this.put(half, slot, head, cost);
  }

  @inline
  private put(half: i32, slot: i32, head: i32, cost: Int<W>): void {
    const link = this.links[slot];
    link.head = head;
    link.cost = cost;
    this.halfAt[slot] = half;
    this.halves[half].slot = slot;
  }

  /** The zone of an arc at its tail, from 0 to 2. At its head, the order is reversed. */
  @inline
  private static zoneOf<W>(flow: Int<W>, capacity: Int<W>): i32 {
    return i32(flow > 0) + i32(flow === capacity);
  }

  /** Leaves the first slot of each zone in `cursor`. */
  private measureZones(cursor: View<i32>): void {
    const network = this.network;
    for (let arc = 0; arc < network.arcCount; arc++) {
      if (network.isIdle(arc)) continue;
      const zone = Residual.zoneOf<W>(network.flow[arc], network.capacity[arc]);
      cursor[3 * network.tail[arc] + zone] += 1;
      cursor[3 * network.head[arc] + 2 - zone] += 1;
    }
    for (let node = 0, slot = 0; node < network.nodeCount; node++) {
      const zones = this.zones[node];
      const sizes = cursor.from(3 * node);
      zones.forwardStart = slot;
      zones.backwardStart = slot += sizes[0];
      zones.forwardEnd = slot += sizes[1];
      zones.backwardEnd = slot += sizes[2];
      sizes[0] = zones.forwardStart;
      sizes[1] = zones.backwardStart;
      sizes[2] = zones.forwardEnd;
    }
  }

  private placeArcs(cursor: View<i32>): void {
    const network = this.network;
    for (let arc = 0; arc < network.arcCount; arc++) {
      const tail = network.tail[arc];
      const head = network.head[arc];
      const cost = network.cost[arc];
      const capacity = network.capacity[arc];
      const isIdle = network.isIdle(arc);
      const flow = isIdle ? network.idleFlow(arc) : network.flow[arc];
      this.halves[2 * arc].room = capacity - flow;
      this.halves[2 * arc + 1].room = flow;
      if (isIdle) continue;
      const zone = Residual.zoneOf<W>(flow, capacity);
      this.put(2 * arc, Residual.take(cursor, 3 * tail + zone), head, cost);
      this.put(2 * arc + 1, Residual.take(cursor, 3 * head + 2 - zone), tail, -cost);
    }
  }

  @inline
  private static take(cursor: View<i32>, index: i32): i32 {
    const slot = cursor[index];
    cursor[index] = slot + 1;
    return slot;
  }
}

import { Arena } from "./arena";
import { Int } from "./int";
import { Meter } from "./meter";
import { Network } from "./network";
import { Records, View } from "./views";

/** One direction of an arc, kept with the node that it leaves. Its twin is the other direction. */
@unmanaged
export class Slot<W> {
  /** The twin's cost, negated. */
  cost: Int<W>;
  /** How much more can go to `head`. Equals the twin's `roomBack`. */
  room: Int<W>;
  /** How much more can come from `head`. The copy spares a backward search a cache miss for each slot. */
  roomBack: Int<W>;
  head: i32;

  /** The slot after this one in memory. */
  @inline
  get next(): Slot<W> {
    return changetype<Slot<W>>(changetype<usize>(this) + offsetof<Slot<W>>());
  }

  /** `room` for the direction 1, and `roomBack` for −1, without a branch. */
  @inline
  roomFor(direction: i32): Int<W> {
    const offset = select<usize>(offsetof<Slot<W>>("room"), offsetof<Slot<W>>("roomBack"), direction > 0);
    return load<Int<W>>(changetype<usize>(this) + offset);
  }
}

/** The residual graph: two slots for each arc, grouped by the node that they leave. */
@unmanaged
export class Residual<W> {
  network: Network<W>;
  /** The slots of a node run from `first[node]` up to `first[node + 1]`. */
  first: View<Slot<W>>;
  private slots: Records<Slot<W>>;
  /** By the slot's index. Only pushes need it, so it stays out of the records that searches read. */
  private twins: View<Slot<W>>;
  /** Scratch for placing arcs. The n-th arc at a node is in its n-th slot, so no map from arcs to slots is kept. */
  private cursor: View<Slot<W>>;
  /** By the slot's index, and only once `arcOf` has been called. */
  private arcs: View<i32>;

  static create<W>(network: Network<W>): Residual<W> {
    const residual = Arena.object<Residual<W>>();
    residual.network = network;
    residual.first = Arena.view<Slot<W>>(network.nodeCount + 1);
    residual.cursor = Arena.view<Slot<W>>(network.nodeCount);
    residual.slots = Arena.records<Slot<W>>(2 * network.arcCount);
    residual.twins = Arena.view<Slot<W>>(2 * network.arcCount);
    residual.groupSlots();
    residual.placeArcs();
    Meter.count(8 * network.arcCount);
    return residual;
  }

  @inline
  static slotsBetween<W>(start: Slot<W>, end: Slot<W>): i32 {
    return ((changetype<usize>(end) - changetype<usize>(start)) / offsetof<Slot<W>>()) as i32;
  }

  @inline
  twin(slot: Slot<W>): Slot<W> {
    return this.twins[this.indexOf(slot)];
  }

  /** Sends `amount` along `slot`, or against it if negative. The caller moves the excess. */
  @inline
  push(slot: Slot<W>, amount: Int<W>): void {
    const twin = this.twin(slot);
    const room = slot.room - amount;
    const roomBack = slot.roomBack + amount;
    slot.room = room;
    slot.roomBack = roomBack;
    twin.room = roomBack;
    twin.roomBack = room;
  }

  saveFlow(): void {
    const network = this.network;
    const cursor = this.rewoundCursor();
    for (let arc = 0; arc < network.arcCount; arc++) {
      network.flow[arc] = Residual.advance<W>(cursor, network.tail[arc]).roomBack;
      Residual.advance<W>(cursor, network.head[arc]);
    }
  }

  /** The arc of a slot, as `~arc` if the slot runs against it. The first call builds the map. */
  arcOf(slot: Slot<W>): i32 {
    if (this.arcs.addressOf(0) === 0) {
      const network = this.network;
      const cursor = this.rewoundCursor();
      this.arcs = Arena.view<i32>(2 * network.arcCount);
      for (let arc = 0; arc < network.arcCount; arc++) {
        this.arcs[this.indexOf(Residual.advance<W>(cursor, network.tail[arc]))] = arc;
        this.arcs[this.indexOf(Residual.advance<W>(cursor, network.head[arc]))] = ~arc;
      }
    }
    return this.arcs[this.indexOf(slot)];
  }

  @inline
  private indexOf(slot: Slot<W>): i32 {
    return Residual.slotsBetween<W>(this.slots[0], slot);
  }

  @inline
  private static advance<W>(cursor: View<Slot<W>>, node: i32): Slot<W> {
    const slot = cursor[node];
    cursor[node] = slot.next;
    return slot;
  }

  private rewoundCursor(): View<Slot<W>> {
    this.cursor.copyFrom(this.first, this.network.nodeCount);
    return this.cursor;
  }

  private groupSlots(): void {
    const network = this.network;
    const degree = changetype<View<i32>>(this.cursor);
    degree.fillBytes(0, network.nodeCount);
    for (let arc = 0; arc < network.arcCount; arc++) {
      degree[network.tail[arc]] += 1;
      degree[network.head[arc]] += 1;
    }
    let index = 0;
    for (let node = 0; node < network.nodeCount; node++) {
      this.first[node] = this.slots[index];
      index += degree[node];
    }
    this.first[network.nodeCount] = this.slots[index];
  }

  private placeArcs(): void {
    const network = this.network;
    const cursor = this.rewoundCursor();
    for (let arc = 0; arc < network.arcCount; arc++) {
      const tail = network.tail[arc];
      const head = network.head[arc];
      const cost = network.cost[arc];
      const flow = network.flow[arc];
      const room = network.capacity[arc] - flow;
      const forward = Residual.advance<W>(cursor, tail);
      const backward = Residual.advance<W>(cursor, head);
      this.fill(forward, backward, head, cost, room, flow);
      this.fill(backward, forward, tail, -cost, flow, room);
    }
  }

  @inline
  private fill(slot: Slot<W>, twin: Slot<W>, head: i32, cost: Int<W>, room: Int<W>, roomBack: Int<W>): void {
    slot.head = head;
    slot.cost = cost;
    slot.room = room;
    slot.roomBack = roomBack;
    this.twins[this.indexOf(slot)] = twin;
  }
}

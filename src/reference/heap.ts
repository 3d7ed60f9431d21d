// A binary heap of nodes, ordered by distance, in which a node's distance can fall.
import type { IntegerArray } from "./residual.js";

export class Heap {
  size = 0;
  readonly #nodes: Int32Array;
  /** Where each node in the heap stands. */
  readonly #position: Int32Array;

  constructor(readonly distance: IntegerArray) {
    this.#nodes = new Int32Array(distance.length);
    this.#position = new Int32Array(distance.length);
  }

  insert(node: number): void {
    this.#position[node] = this.size++;
    this.raise(node);
  }

  /** Restores the order after the node's distance has fallen. */
  raise(node: number): void {
    let position = this.#position[node];
    while (position > 0) {
      const parent = this.#nodes[(position - 1) >> 1];
      if (this.distance[parent] <= this.distance[node]) break;
      this.#place(parent, position);
      position = (position - 1) >> 1;
    }
    this.#place(node, position);
  }

  pop(): number {
    const { distance } = this;
    const nodes = this.#nodes;
    const nearest = nodes[0];
    const last = nodes[--this.size];
    let position = 0;
    for (let child = 1; child < this.size; child = 2 * position + 1) {
      if (child + 1 < this.size && distance[nodes[child + 1]] < distance[nodes[child]]) child++;
      if (distance[last] <= distance[nodes[child]]) break;
      this.#place(nodes[child], position);
      position = child;
    }
    this.#place(last, position);
    return nearest;
  }

  #place(node: number, position: number): void {
    this.#nodes[position] = node;
    this.#position[node] = position;
  }
}

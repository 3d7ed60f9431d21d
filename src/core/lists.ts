// Items grouped by a key, such as arcs by their tails, in two flat arrays.

/** Ends a list. */
export const NONE = -1;

export interface LinkedLists {
  /** By key. */
  first: Int32Array;
  /** By item. Each list is in rising order. */
  next: Int32Array;
}

/** The items are the indices of `keys`, and each key is below `keyCount`. */
export function linkedLists(keys: ArrayLike<number>, keyCount: number): LinkedLists {
  const first = new Int32Array(keyCount).fill(NONE);
  const next = new Int32Array(keys.length);
  for (let item = keys.length - 1; item >= 0; item--) {
    next[item] = first[keys[item]];
    first[keys[item]] = item;
  }
  return { first, next };
}

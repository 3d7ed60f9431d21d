import { type Origin, quote, quoteSome } from "./messages.js";
import type { FlowDocument } from "./types.js";

/** A node as its file calls it: by name, or by number. */
export function nodeName({ names, firstNumber = 0 }: FlowDocument, node: number): string {
  return names?.[node] ?? String(node + firstNumber);
}

export function findNode(document: FlowDocument, name: string): number | undefined {
  const { names, firstNumber = 0, problem } = document;
  let node = /^\d+$/.test(name) ? Number(name) - firstNumber : -1;
  if (names) node = names.includes(name) ? names.indexOf(name) : names.indexOf(name.trim().normalize());
  return node >= 0 && node < problem.supply.length ? node : undefined;
}

/** Numbers names in the order in which they come. */
export class NodeNames {
  readonly list: string[] = [];
  readonly #nodes = new Map<string, number>();

  find(name: string): number | undefined {
    return this.#nodes.get(name);
  }

  add(name: string): number {
    let node = this.#nodes.get(name);
    if (node === undefined) this.#nodes.set(name, (node = this.list.push(name) - 1));
    return node;
  }
}

const loosely = (name: string): string =>
  name
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "")
    .replace(/^0+/, "");

/** A hint at the name that differs from `name` only in case, accents, punctuation or leading zeros. */
export function suggestName(name: string, names: readonly string[]): string {
  const wanted = loosely(name);
  const near = names.find((other) => other !== name && loosely(other) === wanted);
  return near === undefined ? "" : ` (did you mean ${quote(near)}?)`;
}

/** A supply for a name that no arc uses is usually a typo. */
export function warnOfStrandedSupplies({ problem, names = [] }: FlowDocument, origin: Origin): void {
  const used = new Uint8Array(names.length);
  for (let arc = 0; arc < problem.from.length; arc++) used[problem.from[arc]] = used[problem.to[arc]] = 1;
  const stranded = names.filter((_, node) => !used[node] && Number(problem.supply[node]) !== 0);
  for (const name of stranded.slice(0, 5)) {
    origin.warn(`${quote(name)} has a supply or demand, but no arc uses it${suggestName(name, names)}`);
  }
  if (stranded.length > 5) origin.warn(`nor does any arc use ${quoteSome(stranded.slice(5))}`);
}

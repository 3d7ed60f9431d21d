import { readDocument } from "mcf-wasm/io";
import type { Instance } from "./instance";

export interface Upload {
  /** One file, or a table of arcs and a table of supplies, in any order. */
  files: File[];
  source?: string;
  sink?: string;
}

export async function open({ files, ...ends }: Upload): Promise<Instance> {
  if (files.length > 2) throw new Error("Open one file, or a table of arcs with a table of supplies.");
  const read = async (arcs: File, nodes?: File): Promise<Instance> => {
    const document = await readDocument(arcs, { name: arcs.name, nodes, nodesName: nodes?.name, ...ends });
    return { ...document, title: arcs.name };
  };
  const [larger, smaller] = files.toSorted((one, other) => other.size - one.size);
  if (!smaller) return read(larger);
  return read(larger, smaller).catch((error: unknown) => read(smaller, larger).catch(() => Promise.reject(error)));
}

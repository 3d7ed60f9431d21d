import { randomLcg } from "d3-random";
import { GENERATORS, type Recipe } from "./catalogue";
import type { Instance } from "./instance";
import { terrain } from "./terrain";
import { transport } from "./transport";

export function generate({ kind, arcs, seed }: Recipe): Instance {
  const random = randomLcg(seed);
  const made = kind === "transport" ? transport(arcs, random) : terrain(arcs, random, kind === "flood");
  return { kind: "min", warnings: [], title: GENERATORS[kind].title, ...made };
}

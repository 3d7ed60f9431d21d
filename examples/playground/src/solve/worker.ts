// Holds one instance and its latest result, and does everything to them that would make the page pause.
import { expose, transfer } from "comlink";
import { verify, type Balance, type Verdict } from "mcf-wasm";
import {
  verifySolution,
  writeCsvSolution,
  writeDimacsSolution,
  writeJsonSolution,
  type DocumentResult,
} from "mcf-wasm/io";
import { layOutExcerpt } from "../drawing/excerpt";
import { MapPainter } from "../drawing/map";
import type { View } from "../drawing/theme";
import type { Recipe } from "../instances/catalogue";
import { generate } from "../instances/generate";
import { isSmall, type Geography, type Instance } from "../instances/instance";
import { open, type Upload } from "../instances/open";
import { highlightOf, type Highlight } from "./highlight";

export interface Report {
  verdict: Verdict;
  /** The first of the arcs that the result is about, and how many there are. */
  arcs: number[];
  arcCount: number;
  /** How many nodes the drawing has, where it leaves some out. */
  drawnNodes?: number;
}

const REPORTED_ARCS = 100;
const WRITERS = { csv: writeCsvSolution, json: writeJsonSolution, sol: writeDimacsSolution };
export type Extension = keyof typeof WRITERS;

let instance: Instance;
let result: DocumentResult;
let highlight: Highlight | undefined;
let geography: Geography | undefined;

/** A maximum flow or a matching is more than its arrays say, so it is checked as a file would be. */
function check(balance: Balance | undefined): Verdict | Promise<Verdict> {
  if (instance.kind === "min") return verify(instance.problem, result, { balance });
  return verifySolution(instance, writeJsonSolution(instance, result));
}

const studio = {
  async load(source: Recipe | Upload): Promise<Instance> {
    instance = "files" in source ? await open(source) : generate(source);
    geography = instance.geography;
    return instance;
  },

  async show(latest: DocumentResult, balance: Balance | undefined): Promise<Report> {
    result = latest;
    highlight = highlightOf(instance, result);
    if (!instance.geography && !isSmall(instance)) geography = layOutExcerpt(instance, highlight.arcs);
    const drawn = geography?.x.filter((x) => !Number.isNaN(x)).length;
    return {
      verdict: await check(balance),
      arcs: highlight.arcs.slice(0, REPORTED_ARCS),
      arcCount: highlight.arcs.length,
      drawnNodes: drawn === instance.problem.supply.length ? undefined : drawn,
    };
  },

  paint(view: View): ImageBitmap {
    const nowhere = { x: new Float32Array(), y: new Float32Array() };
    const bitmap = new MapPainter(instance, geography ?? nowhere, view).paint(highlight);
    return transfer(bitmap, [bitmap]);
  },

  write: (extension: Extension): Blob => new Blob([WRITERS[extension](instance, result)]),
};

export type Studio = typeof studio;
expose(studio);

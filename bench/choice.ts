// "auto" against each forced algorithm, on every family and shape, and on the large public files in MCF_CORPUS.
import { readFileSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import type { Problem } from "mcf-wasm";
import { readDocument } from "mcf-wasm/io";
import { suite } from "./families.js";
import { shapes } from "./shapes.js";
import { figure, table, timeOurs, type Timing } from "./timing.js";

const FORCED = ["ssp", "simplex", "cost-scaling"] as const;
const LARGE_FILE_BYTES = 300_000;

async function* problems(): AsyncGenerator<[string, Problem]> {
  for (const [name, family] of Object.entries({ ...suite, ...shapes })) yield [name, family(1)];
  const corpus = process.env.MCF_CORPUS;
  if (!corpus) return;
  for (const line of readFileSync(join(corpus, "EXPECTED.tsv"), "utf8").split("\n")) {
    const [file, format] = line.split("\t");
    if (format !== "DIMACS min" || statSync(join(corpus, file)).size < LARGE_FILE_BYTES) continue;
    yield [basename(file), (await readDocument(readFileSync(join(corpus, file)))).problem as Problem];
  }
}

export async function run(): Promise<string> {
  const rows: string[][] = [];
  for await (const [name, problem] of problems()) {
    const times = FORCED.map((algorithm) => timeOurs(problem, algorithm, 3000)?.milliseconds ?? Infinity);
    const auto = (timeOurs(problem, "auto", 60_000) as Timing).milliseconds;
    const forced = times.map((time) => (time < Infinity ? figure(time) : "> 3,000"));
    rows.push([name, ...forced, figure(auto), (auto / Math.min(...times)).toFixed(2)]);
  }
  return table(["Instance", ...FORCED, "auto", "auto ÷ best"], rows);
}

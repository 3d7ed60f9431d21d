// How quickly DIMACS files are read from disk, and how time and memory grow with their size.
import { execFileSync } from "node:child_process";
import { closeSync, mkdtempSync, openSync, rmSync, statSync, writeFileSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { randomInts } from "./families.js";

interface Reading {
  milliseconds: number;
  /** How far the process's peak resident memory rose while it read. */
  bytes: number;
  /** The sum of every node number and capacity, and of every cost in hundredths; or the name of the error. */
  outcome: number | string;
}

const RUNS = 3;

/** Each reading has a process of its own, as on the command line: a cold compiler, and a peak that is its own. */
const READER = `
  import { createReadStream } from "node:fs";
  import { readDocument } from "mcf-wasm/io";
  const [before, start] = [process.memoryUsage.rss(), performance.now()];
  const read = await readDocument(createReadStream(process.argv[1], { highWaterMark: 1 << 20 })).catch((e) => e);
  const [milliseconds, bytes] = [performance.now() - start, process.resourceUsage().maxRSS * 1024 - before];
  const { from, to, capacity, cost } = read.problem ?? {};
  const sum = from?.reduce((sum, v, a) => sum + v + to[a] + 2 + capacity[a] + Math.round(cost[a] * 100), 0);
  console.log(JSON.stringify({ milliseconds, bytes, outcome: sum ?? read.name }));`;

/** Gives the sum that a right reading finds. */
function writeInstance(path: string, arcCount: number, decimalCosts: boolean): number {
  const draw = randomInts(1);
  const nodeCount = arcCount / 8;
  const file = openSync(path, "w");
  let sum = 0;
  let text = `p min ${nodeCount} ${arcCount}\n`;
  for (let arc = 1; arc <= arcCount; arc++) {
    const [from, to, capacity, cost] = [draw(1, nodeCount), draw(1, nodeCount), draw(1, 1000), draw(1, 10_000)];
    sum += from + to + capacity + (decimalCosts ? cost : cost * 100);
    text += `a ${from} ${to} 0 ${capacity} ${decimalCosts ? cost / 100 : cost}\n`;
    if (arc % 10_000 !== 0 && arc < arcCount) continue;
    writeSync(file, text);
    text = "";
  }
  closeSync(file);
  return sum;
}

/** The median of a few readings, each of them checked. */
function measure(path: string, expected: Reading["outcome"], flags: string[] = []): Reading {
  const options = { cwd: fileURLToPath(new URL("..", import.meta.url)), encoding: "utf8" } as const;
  const readings = Array.from({ length: RUNS }, () => {
    const output = execFileSync(process.execPath, [...flags, "--input-type=module", "-e", READER, path], options);
    const reading = JSON.parse(output) as Reading;
    if (reading.outcome !== expected) throw new Error(`Read ${reading.outcome}, expected ${expected}.`);
    return reading;
  });
  return readings.sort((a, b) => a.milliseconds - b.milliseconds)[RUNS >> 1];
}

const row = (...cells: string[]): string => `| ${cells.join(" | ")} |`;
const megabytes = (bytes: number): string => (bytes / 1e6).toFixed(0);

export async function run(): Promise<string> {
  const folder = mkdtempSync(join(tmpdir(), "mcf-bench-"));
  const path = join(folder, "instance.min");
  const rows = [row("File", "MB", "Milliseconds", "MB/s", "Peak memory added, MB"), "|---|---:|---:|---:|---:|"];
  const add = (label: string, arcCount: number, decimalCosts = false): Reading & { size: number } => {
    const reading = measure(path, writeInstance(path, arcCount, decimalCosts));
    const { size } = statSync(path);
    const speed = megabytes((size * 1000) / reading.milliseconds);
    rows.push(row(label, megabytes(size), reading.milliseconds.toFixed(0), speed, megabytes(reading.bytes)));
    return { ...reading, size };
  };
  try {
    // The larger file is longer than the longest string.
    const [small, large] = [add("2 million arcs", 2e6), add("20 million arcs", 2e7)];
    const ratio = (field: "size" | "milliseconds" | "bytes"): string => `${(large[field] / small[field]).toFixed(1)}×`;
    rows.push(row("The second against the first", ratio("size"), ratio("milliseconds"), "", ratio("bytes")));
    add("3 million arcs, decimal costs", 3e6, true);
    writeFileSync(path, "p min 4000000000 9000000000\n");
    const { milliseconds, bytes } = measure(path, "LimitError", ["--max-old-space-size=256"]);
    rows.push(row("A header that claims billions, refused", "0", milliseconds.toFixed(0), "", megabytes(bytes)));
    return rows.join("\n");
  } finally {
    rmSync(folder, { recursive: true });
  }
}

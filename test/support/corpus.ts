// Public instances are other people's work, so they live outside the project, in the folder that MCF_CORPUS names.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, it } from "vitest";

const folder = process.env.MCF_CORPUS;

export const corpusPath = (file) => join(folder, file);

/** The rows of EXPECTED.tsv. */
export function corpusEntries() {
  const [, ...rows] = readFileSync(corpusPath("EXPECTED.tsv"), "utf8").trimEnd().split("\n");
  return rows
    .map((row) => row.split("\t"))
    .map(([file, format, expected, source]) => ({ file, format, expected, source }));
}

/** Like `describe`, but says that the tests were skipped where there is no corpus. */
export function describeCorpus(name, body) {
  if (folder) return describe(name, body);
  process.stderr.write(`Skipped "${name}": MCF_CORPUS is not set.\n`);
  return describe(name, () => it.skip("needs MCF_CORPUS"));
}

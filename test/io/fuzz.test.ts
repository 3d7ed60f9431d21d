import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, it } from "vitest";
import * as io from "../../src/io/index.js";
import { example, utf16 } from "./support.js";

const TOKENS = [
  ...[
    "",
    " ",
    "\n",
    "\r",
    "\t",
    ",",
    ";",
    '"',
    "\\",
    "{",
    "}",
    "[",
    "]",
    ":",
    "\0",
    "é",
    "-",
    ".",
    "0",
    "1",
    "2",
    "-1",
  ],
  ...["1,234", "0.1", "1e30", "1e999", "1e-320", "9007199254740993", "9".repeat(30), "4000000000", "inf", "-Infinity"],
  ...["NaN", "null", "true", "[]", "{}", "__proto__", "constructor", "p", "n", "a", "s", "f", "c mcf", "cost", "to"],
];

/** A sample with a few of its words replaced, or a few of its bytes. */
function damaged(sample) {
  const edits = (value) => fc.array(fc.tuple(fc.nat(9999), value), { minLength: 1, maxLength: 3 });
  const apply = (parts, changes) => {
    for (const [at, value] of changes) parts[at % parts.length] = value;
    return parts;
  };
  const words = edits(fc.constantFrom(...TOKENS)).map((changes) => apply(sample.match(/[\w.-]+|\s+|./g), changes));
  const bytes = fc
    .tuple(fc.constantFrom(Buffer.from(sample), gzipSync(sample), utf16(sample)), edits(fc.nat(255)))
    .map(([whole, changes]) => apply(Uint8Array.from(whole), changes));
  const cutShort = fc.nat(sample.length).map((length) => sample.slice(0, length));
  return fc.oneof({ arbitrary: words.map((parts) => parts.join("")), weight: 5 }, bytes, cutShort);
}

async function fuzz(sample, use) {
  const outcomes = new Set();
  const survives = (input) =>
    use(input).then(
      () => void outcomes.add("result"),
      (error) => {
        if (!(error instanceof io.InputError || error instanceof io.LimitError)) throw error;
        outcomes.add("refusal");
      },
    );
  const numRuns = Number(process.env.MCF_FUZZ_RUNS ?? 400);
  await fc.assert(fc.asyncProperty(damaged(sample), survives), { seed: 1, numRuns });
  expect(outcomes.size).toBe(2);
}

async function solveAndWrite(input, options?) {
  const document = await io.readDocument(input, options);
  const result = io.solveDocument(document);
  for (const write of [io.writeSummary, io.writeDot, io.writeDimacsSolution, io.writeJsonSolution]) {
    write(document, result);
  }
}

const terse = (name) => example(name).replace(/^c.*\n/, "");

it.each(["network.min", "pipes.max", "jobs.asn", "network.json", "networkx.json", "graphology.json"])(
  "a damaged %s gives a result or a refusal",
  (name) => fuzz(terse(name), solveAndWrite),
);

it("a damaged table of arcs gives a result or a refusal", () =>
  fuzz(example("routes.csv"), (input) => solveAndWrite(input, { nodes: example("sites.csv") })));

it("a damaged table of supplies gives a result or a refusal", () =>
  fuzz(example("sites.csv"), (nodes) => solveAndWrite(example("routes.csv"), { nodes })));

it.each([
  ["writeDimacsSolution", example("network.min")],
  ["writeDimacsSolution", example("pipes.max")],
  ["writeDimacsSolution", "p min 2 1\nn 1 2\nn 2 -2\na 1 2 0 1 1"],
  ["writeJsonSolution", example("network.min")],
  ["writeJsonSolution", "p min 2 2\na 1 2 0 -1 -1\na 2 1 0 -1 0"],
  ["writeCsvSolution", example("networkx.json")],
])("a damaged solution from %s gives a verdict or a refusal: %#", async (write, text) => {
  const document = await io.readDocument(text);
  const solution = io[write](document, { ...io.solveDocument(document), stats: undefined });
  await fuzz(solution, (input) => io.verifySolution(document, input));
});

import { createReadStream, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import * as io from "../../src/io/index.js";
import { corpusEntries, corpusPath, describeCorpus } from "../support/corpus.js";

const read = (file) => io.readDocument(createReadStream(corpusPath(file)), { name: file });

describeCorpus("public DIMACS files", () => {
  const entries = corpusEntries().filter(({ format }) => format.startsWith("DIMACS"));

  it.each(entries.filter(({ expected }) => expected !== "error"))("$file", async ({ file, expected, source }) => {
    const goal = { maximize: source.includes("--maximize") };
    const document = await read(file);
    const result = io.solveDocument(document, goal);
    expect(document.warnings).toEqual([]);
    expect(String(result.value ?? result.exactCost)).toBe(expected);
    const verdict = await io.verifySolution(document, io.writeDimacsSolution(document, result), goal);
    expect(verdict).toEqual({ valid: true, status: "optimal" });
  });

  it.each(entries.filter(({ expected }) => expected === "error"))("$file is refused", async ({ file }) => {
    await expect(read(file)).rejects.toThrow(/line \d+: the header promises 21 arcs, but the file has 20/);
  });

  it("another solver's solution verifies, and tampered copies do not", async () => {
    const document = await read("lemon-suite/netgen_8_08a.min");
    const solution = readFileSync(corpusPath("lemon-suite/netgen_8_08a.sol"), "utf8");
    const isValid = async (text) => (await io.verifySolution(document, text)).valid;
    expect(await isValid(solution)).toBe(true);
    expect(await isValid(solution.replace(/^s (\d+)/m, (_, cost) => `s ${cost - 1}`))).toBe(false);
    expect(await isValid(solution.replace(/^(f \d+ \d+) (\d+)/m, (_, ends, flow) => `${ends} ${flow - 1}`))).toBe(
      false,
    );
  });
});

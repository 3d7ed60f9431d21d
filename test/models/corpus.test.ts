import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { assign, Network, sendFlow, transport } from "../../src/index.js";
import { readDocument } from "../../src/io/index.js";
import { corpusEntries, corpusPath, describeCorpus } from "../support/corpus.js";

const read = (file) => readFileSync(corpusPath(file), "utf8");
const numbersIn = (file) => Float64Array.from(read(file).match(/\d+/g), Number);
const exactly = (file) => ({ exactCost: corpusEntries().find((entry) => entry.file === file).expected, errorBound: 0 });

describeCorpus("the models on public instances", () => {
  it.each([100, 200, 500])("assigns OR-Library's %i rows", (size) => {
    const file = `orlib/assign${size}.txt`;
    expect(assign({ rows: size, columns: size, data: numbersIn(file).subarray(1) })).toMatchObject(exactly(file));
  });

  it("transports one DOTmark image to another", () => {
    const [first, second] = [1001, 1002].map((image) => `dotmark/ClassicImages_data32_${image}.csv`);
    const pixels = Array.from({ length: 32 * 32 }, (_, pixel) => [pixel >> 5, pixel & 31]);
    const matrix = pixels.map(([x, y]) => pixels.map(([u, v]) => (x - u) ** 2 + (y - v) ** 2));
    expect(transport(numbersIn(first), numbersIn(second), matrix)).toMatchObject(exactly(first));
  });

  it("tracks objects, with the bypass arc and without it", async () => {
    const file = "tracking/followme.min";
    const { problem } = await readDocument(read(file));
    expect(Network.from(problem).solve()).toMatchObject(exactly(file));

    const [source, sink] = [0, problem.supply.length - 1];
    const isKept = (_, arc) => problem.from[arc] !== source || problem.to[arc] !== sink;
    const arcs = Object.fromEntries(
      ["from", "to", "cost", "capacity"].map((field) => [field, problem[field].filter(isKept)]),
    );
    expect(arcs.from).toHaveLength(problem.from.length - 1);
    expect(sendFlow(arcs, { source, sink, amount: "cheapest" })).toMatchObject(exactly(file));
  });
});

import fc from "fast-check";
import { expect, it } from "vitest";
import { InputError, readDocument, writeCsv, writeDimacs, writeJson } from "../../src/io/index.js";
import { anyAmount, documents } from "./documents.js";
import { plain } from "./support.js";

const holds = (arbitrary, check) => fc.assert(fc.asyncProperty(arbitrary, check), { seed: 1, numRuns: 300 });
const essence = (document) => [document.kind, document.source, document.sink, plain(document)];

it("DIMACS gives back the problem", () =>
  holds(documents(anyAmount), async (document) => {
    expect(essence(await readDocument(writeDimacs(document)))).toEqual(essence(document));
  }));

it("JSON gives back the problem and its names", () =>
  holds(documents(anyAmount), async (document) => {
    const read = await readDocument(writeJson(document));
    expect([essence(read), read.names]).toEqual([essence(document), document.names]);
  }));

it("CSV gives back the problem and its names", () =>
  holds(documents(anyAmount, ["min"]), async (document) => {
    // A last node called Total that no arc uses cannot be told from a row of totals, and is dropped with a warning.
    const { from, to, supply } = document.problem;
    fc.pre(document.names.at(-1) !== "Total" || [...from, ...to].includes(supply.length - 1));
    const { arcs, nodes } = writeCsv(document);
    const read = await readDocument(arcs, { nodes });
    expect([essence(read), read.names]).toEqual([essence(document), document.names]);
  }));

it("DIMACS refuses to drop the costs of a flow from a source to a sink", async () => {
  const document = await readDocument("from,to,cost\na,b,2", { source: "a", sink: "b" });
  expect(() => writeDimacs(document)).toThrow(InputError);
});

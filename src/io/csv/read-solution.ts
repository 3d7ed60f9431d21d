import { isInfinite } from "../amounts.js";
import { ListedFlows, Misfit } from "../listed-flows.js";
import { type Origin, quote, quoteSome } from "../messages.js";
import { findNode } from "../nodes.js";
import { findRole } from "../roles.js";
import type { FlowDocument, Goal, ReadOptions, Solution } from "../types.js";
import { restore } from "./formulas.js";
import { amountReader, assumedMark, provenMark } from "./numbers.js";
import { checkWidths, dropTotals, readTable, type Table } from "./table.js";

/** The problem's decimal mark does not bind a table like those that mcf writes: with commas between cells alone. */
function markOf(table: Table, column: number, decimal: ReadOptions["decimal"]): "point" | "comma" {
  if (table.delimiter === "," && !table.rows.some(({ cells }) => cells[column].includes(","))) return "point";
  return provenMark(table, [column]) ?? decimal ?? assumedMark(table, [column]);
}

/** Reads a table with the columns from, to and flow. It states no cost, so only its flows are checked. */
export function readCsvSolution(
  text: string,
  origin: Origin,
  document: FlowDocument,
  { decimal, maximize }: Goal & Pick<ReadOptions, "decimal">,
): Solution {
  const table = readTable(text, [["from"], ["to"]], {}, origin);
  const { cells: headings, line: headerLine } = table.header;
  const ends = (["from", "to"] as const).map((role) => findRole(headings, role, {}, origin, headerLine) ?? 0);
  const column = headings.findIndex((heading) => heading.toLowerCase() === "flow");
  if (column < 0) throw origin.error(`expected a column "flow", found ${quoteSome(headings)}`, headerLine);
  dropTotals(table, ({ cells }) => ends.some((end) => !cells[end]));
  checkWidths(table, [...ends, column]);
  const flowIn = amountReader(table, column, markOf(table, column, decimal), 0);

  const named = document.names && new Map(document.names.map((name, node) => [name.trim().normalize(), node]));
  const flows = new ListedFlows(document);
  for (const row of table.rows) {
    const [tail, head] = ends.map((end) => {
      const name = restore(row.cells[end]).normalize();
      const node = named ? named.get(name) : findNode(document, name);
      if (node === undefined) throw new Misfit(origin.locate(`the problem has no node ${quote(name)}`, row.line));
      return node;
    });
    const amount = flowIn(row);
    if (isInfinite(amount)) throw origin.error(`expected a finite flow, found ${amount}`, row.line);
    const refusal = flows.add(tail, head, amount);
    if (refusal) throw new Misfit(origin.locate(refusal, row.line));
  }
  return { status: "optimal", flow: flows.finish(maximize) };
}

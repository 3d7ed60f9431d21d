// A spreadsheet runs a cell that starts with =, +, - or @, unless an apostrophe comes first.
// Names that already start with apostrophes get one more, so that reading undoes writing.

const FORMULA = /^'*\s*[=+\-@＝＋－＠\t\r]/;

export const defuse = (name: string): string => (FORMULA.test(name) ? `'${name}` : name);

/** Also unwraps `="007"`, by which exports keep a spreadsheet from dropping zeros. */
export function restore(cell: string): string {
  if (cell[0] === "=") return /^="([^"]+)"$/.exec(cell)?.[1] ?? cell;
  return cell[0] === "'" && FORMULA.test(cell) ? cell.slice(1) : cell;
}

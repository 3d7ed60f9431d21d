// A spreadsheet runs a cell that starts with =, +, - or @, unless an apostrophe comes first.
// Names that already start with apostrophes get one more, so that reading undoes writing.

const FORMULA = /^'*\s*[=+\-@＝＋－＠\t\r]/;

export const defuse = (name: string): string => (FORMULA.test(name) ? `'${name}` : name);

export const restore = (cell: string): string => (cell[0] === "'" && FORMULA.test(cell) ? cell.slice(1) : cell);

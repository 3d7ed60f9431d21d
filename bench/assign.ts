// `assign` against npm's munkres, on arrays of rows. Each checks the other's total.
import { assign } from "mcf-wasm";
import { munkres } from "munkres";
import { type Draw, randomInts } from "./families.js";

const MATRICES = 3;
const ROUNDS = 7;

function uniform(size: number, draw: Draw): number[][] {
  return Array.from({ length: size }, () => Array.from({ length: size }, () => draw(0, 1_000_000)));
}

function euclidean(size: number, draw: Draw): number[][] {
  const cloud = (): number[][] => Array.from({ length: size }, () => [draw(0, 1e9) / 1e9, draw(0, 1e9) / 1e9]);
  const targets = cloud();
  return cloud().map(([x, y]) => targets.map(([u, v]) => Math.hypot(x - u, y - v)));
}

function checkAgreement(matrix: number[][]): void {
  const theirs = munkres(matrix).reduce((sum, [row, column]) => sum + matrix[row][column], 0);
  const { cost, columnOfRow } = assign(matrix);
  const chosen = columnOfRow.reduce((sum, column, row) => sum + matrix[row][column], 0);
  const agree = [cost, chosen].every((total) => Math.abs(total - theirs) <= 1e-12 * theirs);
  if (!agree || new Set(columnOfRow).size !== matrix.length) throw new Error(`assign: ${cost}; munkres: ${theirs}`);
}

/** Milliseconds for one matrix. */
function time(solver: (matrix: number[][]) => unknown, matrices: number[][][]): number {
  const start = performance.now();
  for (const matrix of matrices) solver(matrix);
  return (performance.now() - start) / matrices.length;
}

export async function run(): Promise<string> {
  const lines = ["| Matrix | `assign`, ms | munkres, ms | Times quicker |", "|---|--:|--:|--:|"];
  for (const [size, count] of [
    [1000, MATRICES],
    [20, 1000 * MATRICES],
  ]) {
    for (const [name, make] of Object.entries({ "uniform integers": uniform, "Euclidean distances": euclidean })) {
      const draw = randomInts(size);
      const matrices = Array.from({ length: count }, () => make(size, draw));
      matrices.forEach(checkAgreement);
      let ours = Infinity;
      let theirs = Infinity;
      for (let round = 0; round < ROUNDS; round++) {
        ours = Math.min(ours, time(assign, matrices));
        theirs = Math.min(theirs, time(munkres, matrices));
      }
      const figures = [ours.toPrecision(3), theirs.toPrecision(3), (theirs / ours).toFixed(1)];
      lines.push(`| ${size} × ${size}, ${name} | ${figures.join(" | ")} |`);
    }
  }
  return lines.join("\n");
}

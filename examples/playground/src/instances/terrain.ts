// A triangular mesh of two-way roads, which cost more on high ground. A few depots supply many towns.
import { contours } from "d3-contour";
import { createNoise2D } from "simplex-noise";
import { WORLD, type Generated, type Point } from "./instance";

const DEPOTS = 8;
const BRIDGES = 4;

/** From 0 to 1. */
type Height = (x: number, y: number) => number;

interface Mesh {
  columns: number;
  rows: number;
  spacing: number;
  x: Float32Array;
  y: Float32Array;
}

const riverAt = (y: number): number => WORLD.width * 0.55 + 110 * Math.sin(y / 150) + 35 * Math.sin(y / 53);

/** Flooded, all depots lie west of a river whose bridges cannot carry what the east needs. */
export function terrain(arcs: number, random: () => number, flooded: boolean): Generated {
  const height = hills(random);
  const mesh = createMesh(arcs / 6, random);
  const { x, y, spacing } = mesh;
  const supply = placeTerminals(mesh, random, flooded ? 0.42 : 1);
  const depotSupply = supply.reduce((most, amount) => Math.max(most, amount));

  const [from, to, cost, capacity] = [0, 1, 2, 3].map(() => new Int32Array(6 * x.length));
  const bridgesAt = Array.from({ length: BRIDGES }, (_, bridge) => ((bridge + 0.5) * WORLD.height) / BRIDGES);
  let count = 0;
  for (const [one, other] of neighbours(mesh)) {
    if (flooded && x[one] < riverAt(y[one]) !== x[other] < riverAt(y[other])) {
      if (!(y[one] > bridgesAt[0] - spacing / 2)) continue;
      bridgesAt.shift();
    }
    const length = Math.hypot(x[one] - x[other], y[one] - y[other]) / spacing;
    from[count] = to[count + 1] = one;
    to[count] = from[count + 1] = other;
    cost[count] = cost[count + 1] = length * (10 + 600 * height(x[one], y[one]) ** 3);
    capacity[count] = capacity[count + 1] = Math.ceil(depotSupply * (0.25 + 0.2 * random()));
    count += 2;
  }

  const used = (column: Int32Array): Int32Array => column.subarray(0, count);
  const river = Array.from({ length: 101 }, (_, step): Point => [riverAt(step * 10), step * 10]);
  return {
    problem: { supply, from: used(from), to: used(to), cost: used(cost), capacity: used(capacity) },
    geography: { x, y, spacing, relief: relief(height), river: flooded ? river : undefined },
  };
}

function hills(random: () => number): Height {
  const noise = createNoise2D(random);
  return (x, y) => 0.5 + 0.3 * noise(x / 420, y / 420) + 0.14 * noise(x / 170, y / 170) + 0.06 * noise(x / 70, y / 70);
}

function createMesh(nodes: number, random: () => number): Mesh {
  const columns = Math.round(Math.sqrt((nodes * WORLD.width * 0.866) / WORLD.height)) + 1;
  const rows = Math.ceil(nodes / (columns - 1)) + 1;
  const spacing = WORLD.width / (columns + 0.5);
  const jitter = (): number => 0.5 + 0.6 * (random() - 0.5);
  const rowOf = (node: number): number => Math.floor(node / columns);
  const x = new Float32Array(columns * rows).map(
    (_, node) => ((node % columns) + (rowOf(node) % 2) / 2 + jitter()) * spacing,
  );
  const y = x.map((_, node) => ((rowOf(node) + jitter()) * WORLD.height) / rows);
  return { columns, rows, spacing, x, y };
}

/** Each pair of neighbours once, from north to south. */
function* neighbours({ columns, rows }: Mesh): Generator<[number, number]> {
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const node = row * columns + column;
      if (column + 1 < columns) yield [node, node + 1];
      if (row + 1 === rows) continue;
      yield [node, node + columns];
      const slant = row % 2 ? 1 : -1;
      if (column + slant >= 0 && column + slant < columns) yield [node, node + columns + slant];
    }
  }
}

/** Depots lie apart from each other, in the western `share` of the world. Supply and demand balance. */
function placeTerminals({ columns, rows }: Mesh, random: () => number, share: number): Int32Array {
  const supply = new Int32Array(columns * rows);
  const inner = (fraction: number, count: number): number => 1 + Math.floor(fraction * (count - 2));
  const depots = Array.from({ length: DEPOTS }, (_, depot) => {
    const [across, down] = share < 1 ? [2, DEPOTS / 2] : [DEPOTS / 2, 2];
    const east = ((depot % across) + 0.2 + 0.6 * random()) / across;
    const south = (Math.floor(depot / across) + 0.2 + 0.6 * random()) / down;
    return inner(south, rows) * columns + inner(east * share, columns);
  });
  for (let town = 0; town < 4 * Math.sqrt(supply.length); town++) {
    const node = inner(random(), rows) * columns + inner(random(), columns);
    if (supply[node] !== 0 || depots.includes(node)) continue;
    supply[node] = -1 - Math.floor(9 * random());
    supply[depots[town % DEPOTS]] -= supply[node];
  }
  return supply;
}

function relief(height: Height): Point[][][] {
  const cell = 8;
  const [columns, rows] = [WORLD.width / cell, WORLD.height / cell];
  const samples = Array.from({ length: columns * rows }, (_, index) =>
    height(((index % columns) + 0.5) * cell, (Math.floor(index / columns) + 0.5) * cell),
  );
  const lines = contours().size([columns, rows]).thresholds([0, 0.36, 0.44, 0.52, 0.6, 0.68, 0.76, 0.84])(samples);
  return lines.map(({ coordinates }) =>
    coordinates.flat().map((ring) => ring.map(([x, y]): Point => [x * cell, y * cell])),
  );
}

import { randomNormal } from "d3-random";
import { WORLD, type Generated } from "./instance";

/** Every point of a few central clusters may go to every point of a wavy ring, at the squared distance. */
export function transport(arcs: number, random: () => number): Generated {
  const side = Math.round(Math.sqrt(arcs));
  const normal = randomNormal.source(random)();
  const turn = random() * 2 * Math.PI;
  const [x, y] = [new Float32Array(2 * side), new Float32Array(2 * side)];
  const place = (node: number, angle: number, radius: number, spread: number): void => {
    x[node] = WORLD.width / 2 + 1.65 * radius * Math.cos(angle) + spread * normal();
    y[node] = WORLD.height / 2 + radius * Math.sin(angle) + spread * normal();
  };
  for (let point = 0; point < side; point++) {
    place(point, turn + (point % 3) * ((2 * Math.PI) / 3), 110, 45);
    const angle = random() * 2 * Math.PI;
    place(side + point, angle, 400 + 45 * Math.sin(7 * angle + turn), 9);
  }

  const from = new Int32Array(side * side).map((_, arc) => arc / side);
  const to = from.map((_, arc) => side + (arc % side));
  const cost = from.map((tail, arc) => (x[tail] - x[to[arc]]) ** 2 + (y[tail] - y[to[arc]]) ** 2);
  const supply = new Int32Array(2 * side).fill(1).fill(-1, side);
  return { problem: { supply, from, to, cost }, geography: { x, y } };
}

// A file gives no positions. This lays out as much of its network as a force simulation can, around what matters.
import { forceLink, forceManyBody, forceSimulation, forceX, forceY } from "d3-force";
import { scaleLinear } from "d3-scale";
import { WORLD, type Geography, type Instance } from "../instances/instance";

const MOST_NODES = 1200;

const firstIndices = (count: number, most: number): number[] => [...Array(Math.min(count, most)).keys()];

/** Nodes that are left out lie at NaN. */
export function layOutExcerpt({ problem }: Instance, mattering: number[]): Geography {
  const { from, to, supply } = problem;
  const whole = supply.length <= MOST_NODES && from.length <= 3 * supply.length;
  const arcs = whole || mattering.length === 0 ? firstIndices(from.length, 8 * MOST_NODES) : mattering;
  const chosen = whole ? firstIndices(supply.length, MOST_NODES) : connectedNodes(problem, arcs);
  const bodies = new Map(chosen.map((node) => [node, { x: NaN, y: NaN }]));
  const links = arcs.flatMap((arc) => {
    const [source, target] = [bodies.get(from[arc]), bodies.get(to[arc])];
    return source && target && source !== target ? [{ source, target }] : [];
  });
  const nodes = [...bodies.values()];
  forceSimulation(nodes)
    .force("links", forceLink(links.slice(0, 8 * MOST_NODES)).distance(20))
    .force("spread", forceManyBody().theta(1.2))
    .force("x", forceX().strength(0.025))
    .force("y", forceY().strength(0.06))
    .alphaDecay(0.035)
    .stop()
    .tick(150);

  const coordinates = (axis: "x" | "y", length: number): Float32Array => {
    const values = nodes.map((body) => body[axis]);
    const fit = scaleLinear([Math.min(...values), Math.max(...values)], [40, length - 40]);
    const all = new Float32Array(supply.length).fill(NaN);
    bodies.forEach((body, node) => (all[node] = fit(body[axis])));
    return all;
  };
  return { x: coordinates("x", WORLD.width), y: coordinates("y", WORLD.height) };
}

/** Searches along the arcs that matter, starting from the first of them, until it has enough nodes. */
function connectedNodes({ from, to }: Instance["problem"], arcs: number[]): number[] {
  const neighbours = new Map<number, number[]>();
  const join = (node: number, other: number): unknown =>
    neighbours.get(node)?.push(other) ?? neighbours.set(node, [other]);
  for (const arc of arcs) {
    join(from[arc], to[arc]);
    join(to[arc], from[arc]);
  }
  const found = new Set<number>();
  for (const start of neighbours.keys()) {
    if (found.has(start)) continue;
    const queue = new Set([start]);
    for (const node of queue) {
      if (found.add(node).size === MOST_NODES) return [...found];
      neighbours.get(node)?.forEach((next) => queue.add(next));
    }
  }
  return [...found];
}

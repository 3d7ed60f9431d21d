// Links detections in video frames into tracks. One unit of flow is one object, and the solver decides how many there are.
import { sendFlow } from "mcf-wasm";

const detections = [
  { name: "a0", frame: 0, x: 0, y: 0, confidence: 0.95 },
  { name: "b0", frame: 0, x: 9, y: 3, confidence: 0.9 },
  { name: "a1", frame: 1, x: 2, y: 1, confidence: 0.9 },
  { name: "b1", frame: 1, x: 7, y: 4, confidence: 0.95 },
  { name: "glare", frame: 1, x: 20, y: 15, confidence: 0.6 },
  // The first object is hidden in frame 2.
  { name: "b2", frame: 2, x: 5, y: 5, confidence: 0.9 },
  { name: "a3", frame: 3, x: 6, y: 1, confidence: 0.95 },
  { name: "b3", frame: 3, x: 3, y: 6, confidence: 0.9 },
];

const START_OR_END = 1.5;
const PER_PIXEL = 0.3;
const PER_MISSED_FRAME = 0.5;

// Each detection is an arc of capacity 1, from its entry to its exit, so that at most one track takes it.
const entry = (detection: number): number => 2 * detection;
const exit = (detection: number): number => 2 * detection + 1;
const source = 2 * detections.length;
const sink = source + 1;

const arcs: Record<"from" | "to" | "cost" | "capacity", number[]> = { from: [], to: [], cost: [], capacity: [] };
function link(from: number, to: number, cost: number): void {
  arcs.from.push(from);
  arcs.to.push(to);
  arcs.cost.push(cost);
  arcs.capacity.push(1);
}

detections.forEach(({ frame, x, y, confidence }, index) => {
  link(source, entry(index), START_OR_END);
  link(entry(index), exit(index), Math.log((1 - confidence) / confidence));
  link(exit(index), sink, START_OR_END);
  detections.forEach((later, laterIndex) => {
    const missed = later.frame - frame - 1;
    if (missed !== 0 && missed !== 1) return;
    link(exit(index), entry(laterIndex), PER_PIXEL * Math.hypot(later.x - x, later.y - y) + PER_MISSED_FRAME * missed);
  });
});

const result = sendFlow(arcs, { source, sink, amount: "cheapest" });
if (result.status !== "optimal") throw new Error(result.message);

const used = [...result.flow.keys()].filter((arc) => result.flow[arc] === 1);
const next = new Map(used.map((arc) => [arcs.from[arc], arcs.to[arc]]));
console.log(`${result.value} tracks`);
for (const first of used.filter((arc) => arcs.from[arc] === source)) {
  const track: string[] = [];
  for (let node = arcs.to[first]; node !== sink; node = next.get(exit(node / 2)) ?? sink) {
    track.push(detections[node / 2].name);
  }
  console.log(track.join(" → "));
}

// Records the kernel's steps as frames. Each augmentation gives two: its path is found, and flow is sent along it.
import { steps, type Amount, type Result, type Step } from "mcf-wasm";
import { lowerOf, type Instance } from "../instances/instance";
import { residualCosts, TOLERANCE, type State } from "./state";

export interface Frame extends State {
  kind: "start" | "search" | "send" | "end";
  /** Counts augmentations from 1. */
  round: number;
  path: Step["path"];
  amount: number;
}

export interface Recording {
  frames: Frame[];
  /** Absent where there were more rounds than anyone would step through. */
  result?: Result<Amount>;
}

const MOST_ROUNDS = 500;

const numbers = (values: ArrayLike<Amount>): number[] => Array.from(values, Number);

export function record(instance: Instance): Recording {
  const frames: Frame[] = [];
  const iterator = steps(instance.problem);
  let next = iterator.next();
  for (let round = 1; !next.done && round <= MOST_ROUNDS; round++, next = iterator.next()) {
    frames.push(...framesOf(next.value, round));
  }
  const result = next.done ? next.value : undefined;
  const still = { round: 0, path: [], amount: 0 };
  frames.unshift({ ...startOf(instance, frames[0], result), ...still, kind: "start" });
  const last = result?.status === "optimal" ? stateOf(result) : frames[frames.length - 1];
  frames.push({ ...last, ...still, kind: "end" });
  return { frames, result };
}

function stateOf({ flow, potential }: { flow: ArrayLike<Amount>; potential: ArrayLike<Amount> }): State {
  return { flow: numbers(flow), potential: numbers(potential) };
}

function framesOf(step: Step<Amount>, round: number): Frame[] {
  const sent: Frame = { ...stateOf(step), kind: "send", round, path: step.path, amount: Number(step.amount) };
  const flow = [...sent.flow];
  for (const { arc, forward } of step.path) flow[arc] -= forward ? sent.amount : -sent.amount;
  return [{ ...sent, kind: "search", flow }, sent];
}

/** Potentials start at 0 unless a negative cost rules that out. */
function startOf(instance: Instance, first: State | undefined, result: Result<Amount> | undefined): State {
  const { supply, from } = instance.problem;
  const known = first ?? (result?.status === "optimal" ? stateOf(result) : undefined);
  const flow = known?.flow ?? Array.from(from, (_, arc) => Number(lowerOf(instance, arc)));
  const plain = { flow, potential: Array.from(supply, () => 0) };
  return residualCosts(instance, plain).every((cost) => cost >= -TOLERANCE) ? plain : (known ?? plain);
}

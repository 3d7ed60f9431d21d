// What follows from a flow and potentials. The page works it out for itself, and takes nothing on the solver's word.
import { capacityOf, lowerOf, type Instance } from "../instances/instance";

export interface State {
  flow: number[];
  potential: number[];
}

/** The kernel counts in integers, but this page adds decimals as doubles. */
export const TOLERANCE = 1e-7;

export function reducedCost({ problem }: Instance, { potential }: State, arc: number): number {
  const [tail, head] = [potential[problem.from[arc]], potential[problem.to[arc]]];
  const reduced = Number(problem.cost[arc]) - tail + head;
  const roundingError = 4 * Number.EPSILON * (Math.abs(tail) + Math.abs(head));
  return Math.abs(reduced) <= roundingError ? 0 : reduced;
}

/** The reduced costs of all residual arcs: forwards where there is room, and backwards where there is flow. */
export function residualCosts(instance: Instance, state: State): number[] {
  return state.flow.flatMap((flow, arc) => {
    const cost = reducedCost(instance, state, arc);
    const hasRoom = flow < Number(capacityOf(instance, arc)) - TOLERANCE;
    const hasFlow = flow > Number(lowerOf(instance, arc)) + TOLERANCE;
    return [...(hasRoom ? [cost] : []), ...(hasFlow ? [-cost] : [])];
  });
}

export function isWithinBounds(instance: Instance, { flow }: State): boolean {
  return flow.every(
    (amount, arc) =>
      amount >= Number(lowerOf(instance, arc)) - TOLERANCE && amount <= Number(capacityOf(instance, arc)) + TOLERANCE,
  );
}

/** What each node has still to send. */
export function excesses({ problem }: Instance, { flow }: State): number[] {
  const excess = Array.from(problem.supply, Number);
  flow.forEach((amount, arc) => {
    excess[problem.from[arc]] -= amount;
    excess[problem.to[arc]] += amount;
  });
  return excess.map((amount) => (Math.abs(amount) < TOLERANCE ? 0 : amount));
}

export const leftToMove = (instance: Instance, state: State): number =>
  excesses(instance, state).reduce((sum, amount) => sum + Math.max(0, amount), 0);

export const costSoFar = ({ problem }: Instance, { flow }: State): number =>
  flow.reduce((sum, amount, arc) => (amount === 0 ? sum : sum + amount * Number(problem.cost[arc])), 0);

// How the flow of a circulation stands to the amounts as they are written.
import { balanceNote } from "../core/balance.js";
import { abs, type Circulation, excessesOf, max, restingTolerance, toDouble } from "./circulation.js";

export interface Adjustment {
  /** By how much the nodes miss their supplies, each taken as positive. */
  missed: number;
  /** The tolerances of the amounts that the flow rests on, as a share of those amounts. */
  uncertainty: number;
  note?: string;
}

export function adjustmentOf({ arcs, potential, amountPlaces }: Circulation): Adjustment {
  let [resting, tolerance] = [0n, 0n];
  for (const arc of arcs) {
    if (arc.flow === 0n || (arc.flow !== arc.lower && arc.flow !== arc.upper)) continue;
    resting += abs(arc.flow);
    tolerance += restingTolerance(arc);
  }
  const excess = excessesOf(arcs, potential.length);
  const [hubExcess] = excess.splice(-2);
  const total = excess.reduce((sum, miss) => sum + abs(miss), 0n);
  const missed = toDouble(total, amountPlaces);
  return {
    missed,
    uncertainty: tolerance ? Number((tolerance << 64n) / resting) / 2 ** 64 : 0,
    note: balanceNote(missed, toDouble(max(-hubExcess, resting / 2n), amountPlaces)),
  };
}

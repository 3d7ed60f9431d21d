import { Arena } from "../arena";
import { Int } from "../int";
import { Meter } from "../meter";
import { NONE } from "../status";
import { View } from "../views";
import { Lanes } from "../width";
import { Arcs } from "./arcs";
import { knob } from "../knobs";

/** Chooses the entering arc: the most negative one of the next block that has any. */
@unmanaged
export class Pricing<W> {
  private arcs: Arcs<W>;
  /** A multiple of four. */
  private blockSize: i32;
  private cursor: i32;

  static create<W>(arcs: Arcs<W>): Pricing<W> {
    const pricing = Arena.object<Pricing<W>>();
    pricing.arcs = arcs;
    return pricing;
  }

  /** Must follow any change in the number of arcs. */
  fitBlock(): void {
    this.blockSize = max((((sqrt(this.arcs.count as f64) * knob(0, 100)) / 100) as i32) & ~3, 8);
  }

  /** An arc of negative reduced cost, or NONE if there is none. */
  choose(potential: View<Int<W>>): i32 {
    const count = this.arcs.count;
    for (let priced = 0; priced < count;) {
      const start = this.cursor;
      const end = min(start + this.blockSize, count);
      this.cursor = end === count ? 0 : end;
      priced += end - start;
      Meter.count((end - start) >> 1);
      const best =
        sizeof<W>() === 4
          ? this.bestByLanes(changetype<View<i32>>(potential), start, end)
          : this.best(potential, start, end);
      if (best !== NONE) return best;
    }
    return NONE;
  }

  @inline
  private best(potential: View<Int<W>>, start: i32, end: i32): i32 {
    const tail = this.arcs.tail;
    const head = this.arcs.head;
    const cost = this.arcs.cost;
    let best = NONE;
    let least: Int<W> = 0;
    for (let arc = start; arc < end; arc++) {
      const reduced = cost[arc] - potential[tail[arc]] + potential[head[arc]];
      best = select<i32>(arc, best, reduced < least);
      least = select<Int<W>>(reduced, least, reduced < least);
    }
    return best;
  }

  @inline
  private bestByLanes(potential: View<i32>, start: i32, end: i32): i32 {
    const tail = this.arcs.tail;
    const head = this.arcs.head;
    const cost = this.arcs.cost;
    let least = i32x4.splat(0);
    let bestFour = i32x4.splat(0);
    for (let arc = start; arc < end; arc += 4) {
      const rise = i32x4.sub(
        Lanes.gather(potential, head.addressOf(arc)),
        Lanes.gather(potential, tail.addressOf(arc)),
      );
      const reduced = i32x4.add(cost.lanes(arc), rise);
      bestFour = i32x4.max_s(bestFour, v128.and(i32x4.splat(arc), i32x4.lt_s(reduced, least)));
      least = i32x4.min_s(least, reduced);
    }
    let overall = i32x4.min_s(least, v128.shuffle<i32>(least, least, 2, 3, 0, 1));
    overall = i32x4.min_s(overall, v128.shuffle<i32>(overall, overall, 1, 0, 3, 2));
    if (i32x4.extract_lane(overall, 0) === 0) return NONE;
    let best = v128.and(i32x4.add(bestFour, i32x4(0, 1, 2, 3)), i32x4.eq(least, overall));
    best = i32x4.max_s(best, v128.shuffle<i32>(best, best, 2, 3, 0, 1));
    return max(i32x4.extract_lane(best, 0), i32x4.extract_lane(best, 1));
  }
}

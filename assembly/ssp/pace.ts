import { Arena } from "../arena";
import { Meter } from "../meter";
import { BACKWARD, FORWARD } from "./dijkstra";

/** The phases in a stint. Even, so that a stint that alternates is fair to both directions. */
const STINT = 16;
/** Of so many stints, one tries the policy that lost last time. */
const STINTS_PER_TRIAL = 6;

/**
 * Chooses the direction of each phase. Alternating is best on most networks, but on some one direction makes all
 * the progress and the other undoes its order. So long solves try both policies, and keep to the one that moves
 * more for its work.
 */
@unmanaged
export class Pace {
  private direction: i32;
  private phaseCount: i32;
  private isAlternating: bool;
  /** What the phases in each direction moved in the last stint that alternated. */
  private movedForward: f64;
  private movedBackward: f64;
  /** What each policy moved for each visit, in its last stint. */
  private alternatingRate: f64;
  private steadyRate: f64;
  private movedInStint: f64;
  private workBeforeStint: i64;

  static create(): Pace {
    const pace = Arena.object<Pace>();
    pace.direction = BACKWARD;
    pace.isAlternating = true;
    return pace;
  }

  /** `moved` is how much the last phase lowered the imbalance. */
  nextDirection(moved: f64): i32 {
    this.movedInStint += moved;
    if (this.isAlternating && this.direction === FORWARD) this.movedForward += moved;
    else if (this.isAlternating) this.movedBackward += moved;
    if (this.phaseCount++ % STINT === 0) this.beginStint(this.phaseCount / STINT);
    const better = this.movedForward >= this.movedBackward ? FORWARD : BACKWARD;
    this.direction = this.isAlternating ? -this.direction : better;
    return this.direction;
  }

  private beginStint(stint: i32): void {
    const rate = this.movedInStint / ((Meter.total - this.workBeforeStint + 1) as f64);
    if (this.isAlternating) this.alternatingRate = rate;
    else this.steadyRate = rate;
    const isTrial = stint % STINTS_PER_TRIAL === STINTS_PER_TRIAL - 1;
    this.isAlternating = isTrial ? !this.isAlternating : this.alternatingRate >= this.steadyRate;
    if (this.isAlternating) this.movedForward = this.movedBackward = 0;
    this.movedInStint = 0;
    this.workBeforeStint = Meter.total;
  }
}

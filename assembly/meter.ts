let work: i64 = 0;
let sliceEnd: i64 = 0;

/** Counts visits to arcs and nodes. Slices are cut by this count and not by a clock, so a solve is repeatable. */
export class Meter {
  static reset(): void {
    work = 0;
  }

  static beginSlice(visits: i32): void {
    sliceEnd = work + visits;
  }

  @inline
  static count(visits: i32): void {
    work += visits;
  }

  @inline
  static get total(): i64 {
    return work;
  }

  @inline
  static get sliceIsOver(): bool {
    return work >= sliceEnd;
  }
}

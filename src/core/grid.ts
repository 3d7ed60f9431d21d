// Decimal grids. Multiplying by 10^places turns the points of a grid into the integers that the kernel works on.
import type { Amount } from "./types.js";

/** A decimal of up to 15 digits survives the trip to a double and back, so values stay under this many steps. */
export const MAX_STEPS = 1e15;

/** 10^22 is the last power of ten that a double holds exactly. */
export const MAX_EXACT_POWER = 22;
const MAX_PLACES = 300;

export class Grid {
  readonly #factor: number;
  /** The distance between neighbouring points. */
  readonly step: number;

  constructor(readonly places: number) {
    this.#factor = Number(`1e${places}`);
    this.step = 1 / this.#factor;
  }

  /** The double nearest to a point. Under `MAX_STEPS`, it prints as exactly that point. */
  valueAt(steps: number): number {
    return this.places <= MAX_EXACT_POWER ? steps / this.#factor : Number(`${BigInt(steps)}e-${this.places}`);
  }

  nearest(value: number): number {
    return Math.round(value * this.#factor);
  }

  /** The last point that is not above the value as it is written. */
  floor(value: number): number {
    if (this.places === 0) return Math.floor(value);
    const steps = this.nearest(value);
    return Math.abs(steps) < MAX_STEPS && this.valueAt(steps) > value ? steps - 1 : steps;
  }

  ceil(value: number): number {
    return 0 - this.floor(-value);
  }

  /** Whether the value is a point, or a bound so far out that no flow on this grid may reach it. */
  holds(value: number): boolean {
    const steps = this.nearest(value);
    return (this.places > 0 && Math.abs(steps) >= MAX_STEPS) || this.valueAt(steps) === value;
  }
}

/** The most places at which `magnitude` stays under `steps`. Integers are never rounded, so it is at least 0. */
export function finestPlaces(magnitude: number, steps = MAX_STEPS): number {
  const places = Math.floor(Math.log10(steps) - Math.log10(magnitude) - 1e-9);
  return Math.max(0, Math.min(MAX_PLACES, places));
}

/** The coarsest grid that holds every value; failing that, the one with `finest` places. */
export function fitGrid(columns: (ArrayLike<Amount> | undefined)[], finest: number): { grid: Grid; exact: boolean } {
  let grid = new Grid(0);
  for (const column of columns) {
    for (let index = 0; column && index < column.length; index++) {
      const value = column[index];
      if (typeof value === "bigint" || Math.floor(value) === value) continue;
      while (!grid.holds(value)) {
        if (grid.places >= finest) return { grid, exact: false };
        grid = new Grid(grid.places + 1);
      }
    }
  }
  return { grid, exact: true };
}

// Looks over a matrix of doubles, and turns it into integers where it lies.
import { View } from "../views";

export const HAS_NAN = 1;
export const HAS_INFINITY = 2;
export const HAS_FRACTION = 4;

/** A double tells apart all decimals of 15 digits. */
const SHORT_DECIMAL = 1e15;
/** 1e22 is the last power of ten that a double holds exactly. */
const MOST_DIGITS = 22;

@unmanaged
export class Entries {
  /** `count` doubles, and then zeros as far as a SIMD loop can overrun them. */
  values: View<f64>;
  count: i32;
  /** The greatest finite magnitude. `survey` sets it. */
  largest: f64;

  /** Returns the HAS_ flags. */
  survey(): i32 {
    const values = this.values;
    const infinity = f64x2.splat(Infinity);
    let largest = f64x2.splat(0);
    let nan = largest;
    let infinite = largest;
    let fraction = largest;
    for (let index = 0, count = this.count; index < count; index += 2) {
      const size = f64x2.abs(values.lanes(index));
      const forbidden = f64x2.eq(size, infinity);
      nan = v128.or(nan, f64x2.ne(size, size));
      infinite = v128.or(infinite, forbidden);
      fraction = v128.or(fraction, f64x2.ne(size, f64x2.nearest(size)));
      largest = f64x2.pmax(largest, v128.andnot(size, forbidden));
    }
    this.largest = max(f64x2.extract_lane(largest, 0), f64x2.extract_lane(largest, 1));
    return (
      (v128.any_true(nan) ? HAS_NAN : 0) |
      (v128.any_true(infinite) ? HAS_INFINITY : 0) |
      (v128.any_true(fraction) ? HAS_FRACTION : 0)
    );
  }

  /** The fewest digits after the point in which every entry can be written, or −1 if they are not short decimals. */
  decimalDigits(): i32 {
    let digits = 0;
    let scale = 1.0;
    for (let index = 0, count = this.count; index < count; index += 2) {
      const pair = this.values.lanes(index);
      while (!isOnGrid(pair, f64x2.splat(scale))) {
        scale *= 10;
        if (++digits > MOST_DIGITS || this.largest * scale > SHORT_DECIMAL) return -1;
      }
    }
    return digits;
  }

  /** Overwrites the entries with twice their rounded product with `scale`, or twice `forbidden` where infinite. */
  toDoubledIntegers<T>(scale: f64, forbidden: i64, overrun: i32): View<T> {
    const values = this.values;
    const integers = changetype<View<T>>(values);
    for (let index = 0, end = this.count + overrun; index < end; index++) {
      const value = values[index];
      integers[index] = ((abs(value) === Infinity ? forbidden : (nearest(value * scale) as i64)) << 1) as T;
    }
    return integers;
  }
}

function isOnGrid(pair: v128, scale: v128): bool {
  return i64x2.all_true(f64x2.eq(pair, f64x2.div(f64x2.nearest(f64x2.mul(pair, scale)), scale)));
}

const KNOBS = memory.data(128);
export function knob(i: i32, d: i32): i32 {
  const v = load<i32>(KNOBS + 4 * i);
  return v === 0 ? d : v - 1;
}
export function setKnob(i: i32, v: i32): void {
  store<i32>(KNOBS + 4 * i, v + 1);
}
const TALLY = memory.data(128);
export function tally(i: i32, v: i32): void { store<i64>(TALLY + 8 * i, load<i64>(TALLY + 8 * i) + v); }
export function takeTally(i: i32): f64 { const v = load<i64>(TALLY + 8 * i); store<i64>(TALLY + 8 * i, 0); return v as f64; }
export declare function dbg(a: f64, b: f64, c: f64, d: f64, e: f64, f: f64): void;

const KNOBS = memory.data(128);
export function knob(i: i32, d: i32): i32 {
  const v = load<i32>(KNOBS + 4 * i);
  return v === 0 ? d : v - 1;
}
export function setKnob(i: i32, v: i32): void {
  store<i32>(KNOBS + 4 * i, v + 1);
}

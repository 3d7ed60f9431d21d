/** A typed array that is nothing but its address: `values[index]` compiles to a bare load or store. */
@unmanaged
export class View<T> {
  [key: number]: T;

  @inline
  static at<T>(address: usize): View<T> {
    return changetype<View<T>>(address);
  }

  @inline
  addressOf(index: i32): usize {
    return changetype<usize>(this) + ((index as usize) << alignof<T>());
  }

  @inline
  indexOf(address: usize): i32 {
    return ((address - changetype<usize>(this)) >> alignof<T>()) as i32;
  }

  /** The values from `index` on. */
  @inline
  from(index: i32): View<T> {
    return View.at<T>(this.addressOf(index));
  }

  @inline
  @operator("[]")
  get(index: i32): T {
    return load<T>(this.addressOf(index));
  }

  @inline
  @operator("[]=")
  set(index: i32, value: T): void {
    store<T>(this.addressOf(index), value);
  }

  /** The 16 bytes from `index` on. */
  @inline
  lanes(index: i32): v128 {
    return v128.load(this.addressOf(index));
  }

  @inline
  setLanes(index: i32, values: v128): void {
    v128.store(this.addressOf(index), values);
  }

  /** Sets every byte of the first `count` values: 0 gives zeros, 0xff gives −1. */
  @inline
  fillBytes(byte: u8, count: i32): void {
    memory.fill(changetype<usize>(this), byte, (count as usize) << alignof<T>());
  }

  @inline
  copyFrom(source: View<T>, count: i32): void {
    memory.copy(changetype<usize>(this), changetype<usize>(source), (count as usize) << alignof<T>());
  }
}

/** An array of `@unmanaged` records, laid end to end. */
@unmanaged
export class Records<R> {
  [key: number]: R;

  @inline
  @operator("[]")
  get(index: i32): R {
    return changetype<R>(changetype<usize>(this) + (index as usize) * offsetof<R>());
  }
}

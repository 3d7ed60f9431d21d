/** An integer of the width `W`, which is `i32` or `i64`. The alias exists for the sake of int.tsc.ts. */
export type Int<W> = W;

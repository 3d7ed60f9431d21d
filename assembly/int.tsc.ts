/** What tsc reads in place of int.ts: it allows no arithmetic on a bare type parameter. */
// eslint-disable-next-line @typescript-eslint/no-unused-vars
export type Int<W> = number;

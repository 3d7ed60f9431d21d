export { verify } from "./check/verify.js";
export { InputError, LimitError } from "./problem/errors.js";
export type * from "./problem/types.js";
export { solve } from "./solve.js";
export { steps } from "./steps.js";

export const EXIT_STATUS = {
  optimal: 0,
  invalid: 1,
  badInput: 2,
  infeasible: 3,
  unbounded: 4,
  stopped: 5,
  /** A fault in mcf itself. Node's own status for a crash is 1, which would read as a failed `verify`. */
  internal: 70,
} as const;

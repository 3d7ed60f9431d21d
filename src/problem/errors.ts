/** The input is malformed. The message names the field, the index and the value. */
export class InputError extends Error {
  override readonly name = "InputError";
}

/** The input is well formed, but past a documented limit. The message names the limit and the way out. */
export class LimitError extends Error {
  override readonly name = "LimitError";
}

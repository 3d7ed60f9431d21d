// The object that `--json` prints is the one that a JSON solution file holds.
export { solutionObject } from "../io/json/write.js";

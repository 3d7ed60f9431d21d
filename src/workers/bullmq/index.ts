// mcf-wasm/bullmq: problems as jobs of a queue, solved on many machines.
export { decodeJob, decodeResult, encodeJob, encodeResult } from "./format.js";
export type { DecodedJob, EncodedJob, EncodedResult, StoredOptions } from "./format.js";
export { createProcessor, type Processor } from "./processor.js";

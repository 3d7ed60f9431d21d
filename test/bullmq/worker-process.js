// A worker whose locks run out quickly, so that a blocked or dead one is noticed within a test.
import { Worker } from "bullmq";
import { createProcessor } from "mcf-wasm/bullmq";

const options = { connection: { url: process.env.MCF_REDIS_URL }, lockDuration: 2000, stalledInterval: 500 };
const worker = new Worker(process.argv[2], createProcessor({ threads: 1 }), options);
worker.on("progress", (job) => process.send(job.id));
process.on("disconnect", () => process.exit());

// One worker process. Run as many as you like, on any machines that reach the same Redis.
import { Worker } from "bullmq";
import { createProcessor } from "mcf-wasm/bullmq";
import { connection, queueName } from "./settings.js";

const processor = createProcessor({ threads: 1 });
const worker = new Worker(queueName, processor, { connection, concurrency: processor.threads });
worker.on("completed", (job) => console.log(`worker ${process.pid} solved ${job.name}`));
worker.on("failed", (job, error) => console.error(`worker ${process.pid} failed ${job?.name}: ${error.message}`));
worker.on("error", (error) => console.error(error.message));

async function shutDown(): Promise<void> {
  await worker.close();
  await processor.close();
}

process.once("SIGINT", shutDown);
process.once("SIGTERM", shutDown);

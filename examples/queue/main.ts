// Runs two worker processes and a producer: MCF_REDIS_URL=redis://HOST:PORT npx tsx examples/queue/main.ts
import { fork } from "node:child_process";
import "./settings.js";

const workers = [1, 2].map(() => fork(new URL("worker.ts", import.meta.url)));
try {
  await import("./producer.js");
} finally {
  for (const worker of workers) worker.kill("SIGTERM");
}

// Tests that need Redis use the server that MCF_REDIS_URL names, and no other.
import { it } from "vitest";

export const redisUrl = process.env.MCF_REDIS_URL;

/** Like `it`. Without a server it says that the test was skipped, or fails where CI is set. */
export function itWithRedis(name, body) {
  if (redisUrl) return it(name, body);
  if (process.env.CI) {
    return it(name, () => {
      throw new Error("MCF_REDIS_URL is not set, and CI may not skip the tests that need Redis.");
    });
  }
  process.stderr.write(`Skipped "${name}": MCF_REDIS_URL is not set.\n`);
  return it.skip(name, body);
}

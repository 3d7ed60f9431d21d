const url = process.env.MCF_REDIS_URL;
if (!url) {
  console.error("Set MCF_REDIS_URL to the address of a Redis server, in the form redis://HOST:PORT.");
  process.exit(2);
}

export const connection = { url };
export const queueName = process.env.MCF_QUEUE ?? "shipping-plans";

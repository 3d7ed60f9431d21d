import { mkdirSync } from "node:fs";
import { fileURLToPath } from "node:url";

/** Where peers are compiled and installed, on first use. */
export const CACHE: string = fileURLToPath(new URL("../../build/peers/", import.meta.url));
mkdirSync(CACHE, { recursive: true });

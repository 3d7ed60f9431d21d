// The shapes outside the ten families, against native LEMON.
import { compare } from "./comparison.js";
import { hasLemon, lemon } from "./peers/lemon.js";
import { shapes } from "./shapes.js";

export async function run(): Promise<string> {
  return (await compare(shapes, hasLemon() ? { "native LEMON": lemon } : {})).markdown;
}

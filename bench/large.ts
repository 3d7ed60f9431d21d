// Four families at ten times their size, against native LEMON.
import { compare } from "./comparison.js";
import { suite } from "./families.js";
import { hasLemon, lemon } from "./peers/lemon.js";

export async function run(): Promise<string> {
  const { sparse, road, transport, assignment } = suite;
  return (await compare({ sparse, road, transport, assignment }, hasLemon() ? { "native LEMON": lemon } : {}, 10))
    .markdown;
}

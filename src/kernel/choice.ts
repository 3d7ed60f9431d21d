import type { Algorithm } from "../problem/types.js";
import { Kernel } from "./exports.js";

export function firstKernel(algorithm: Algorithm): Kernel {
  if (algorithm === "ssp") return Kernel.Phased;
  return algorithm === "cost-scaling" ? Kernel.CostScaling : Kernel.Simplex;
}

// The build's calls of binaryen, the optimiser that comes with AssemblyScript.
import binaryen from "assemblyscript/binaryen";

const { BulkMemory, BulkMemoryOpt, Multivalue, MutableGlobals, NontrappingFPToInt, SignExt, SIMD128 } =
  binaryen.Features;

/** What the oldest hosts have. They lack relaxed SIMD and tail calls, for example. */
const FEATURES = BulkMemory | BulkMemoryOpt | Multivalue | MutableGlobals | NontrappingFPToInt | SignExt | SIMD128;

export function readModule(wasm: Uint8Array): binaryen.Module {
  const module = binaryen.readBinary(wasm);
  module.setFeatures(FEATURES);
  return module;
}

export function runPass(wasm: Uint8Array, pass: string): Buffer {
  const module = readModule(wasm);
  module.runPasses([pass]);
  // As the compiler writes it.
  binaryen.setGenerateStackIR(true);
  binaryen.setOptimizeStackIR(true);
  return Buffer.from(module.emitBinary());
}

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

/** Whether a module has the names of its functions, as one for a profiler does. */
export function hasNames(wasm: Uint8Array): boolean {
  return WebAssembly.Module.customSections(new WebAssembly.Module(Buffer.from(wasm)), "name").length > 0;
}

export function runPass(wasm: Uint8Array, pass: string, keepsNames = false): Buffer {
  const module = readModule(wasm);
  module.runPasses([pass]);
  binaryen.setDebugInfo(keepsNames);
  // As the compiler writes it.
  binaryen.setGenerateStackIR(true);
  binaryen.setOptimizeStackIR(true);
  return Buffer.from(module.emitBinary());
}

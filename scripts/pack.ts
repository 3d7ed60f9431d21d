// Packs the kernel into the module of assembly/unpack/.
import { readFileSync } from "node:fs";
import lzma from "lzma";
import { unpack } from "../src/wasm/unpack.js";
import { hasNames, runPass } from "./binaryen.js";
import { toPhrases } from "./phrases.js";
import { withData } from "./wasm-binary.js";

export const UNPACKER_FILE = "build/unpack.wasm";

/** Of 1 to 9. Higher levels take more memory, and gain a few bytes. */
const LEVEL = 6;

/** Whether binaryen, which reads them by itself, finds that two modules differ only in how they number their locals. */
export function isSameCode(one: Uint8Array, other: Uint8Array): boolean {
  return runPass(one, "reorder-locals").equals(runPass(other, "reorder-locals"));
}

/** The compiler lets unrelated values share a local. Where each has its own, most assignments are a first use. */
export function withOwnLocals(wasm: Uint8Array): Buffer {
  return runPass(wasm, "ssa-nomerge", hasNames(wasm));
}

/** Gives the text from which `unpack` makes this module again, but for its locals. */
export function pack(wasm: Uint8Array): string {
  const unpacker = readFileSync(UNPACKER_FILE);
  const { INPUT } = new WebAssembly.Instance(new WebAssembly.Module(unpacker)).exports;
  const spread = withOwnLocals(wasm);
  const file = Buffer.from(lzma.compress(toPhrases(spread), LEVEL));
  const packed = withData(unpacker, (INPUT as WebAssembly.Global).value, file).toString("base64");
  if (!isSameCode(unpack(packed), spread)) throw new Error("The kernel does not unpack to what was packed.");
  return packed;
}

// Finishes the compiled kernel, and writes it where the sources import it.
import { readFileSync, writeFileSync } from "node:fs";
import { readModule } from "./binaryen.js";
import { orderFunctions } from "./function-order.js";
import { embeddingOf, fingerprinted, KERNEL_FILE } from "./kernel.js";
import { pack } from "./pack.js";

const compiled = readFileSync(KERNEL_FILE);
if (!readModule(compiled).validate()) {
  throw new Error("The kernel uses a wasm feature that a host in scripts/hosts.ts lacks.");
}
const isForProfiler = WebAssembly.Module.customSections(new WebAssembly.Module(compiled), "name").length > 0;
const wasm = isForProfiler ? compiled : orderFunctions(compiled);
writeFileSync(KERNEL_FILE, wasm);
const { fingerprint, bytes } = fingerprinted(wasm);
writeFileSync("src/wasm/embedded-wasm.ts", embeddingOf(fingerprint, JSON.stringify(pack(bytes))));

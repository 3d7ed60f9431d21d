// Compiles the kernel, for the target of asconfig.json that is named or else for release, and writes it where the
// sources import it.
import { readFileSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";
import binaryen from "assemblyscript/binaryen";
import { hasNames, readModule } from "./binaryen.js";
import { orderFunctions } from "./function-order.js";
import { embeddingOf, fingerprinted, KERNEL_FILE } from "./kernel.js";
import { pack } from "./pack.js";

async function compile(...flags: string[]): Promise<void> {
  const { error } = await asc.main(flags, { stdout: process.stdout, stderr: process.stderr });
  if (error) throw error;
}

await compile("--config", "assembly/unpack/asconfig.json");
// This pass gives each repeated expression a local, which packs badly. The hot loops name their own.
binaryen.addPassToSkip("local-cse");
await compile("--target", process.argv[2] ?? "release");

const compiled = readFileSync(KERNEL_FILE);
if (!readModule(compiled).validate()) {
  throw new Error("The kernel uses a wasm feature that a host in scripts/hosts.ts lacks.");
}
const wasm = hasNames(compiled) ? compiled : orderFunctions(compiled);
writeFileSync(KERNEL_FILE, wasm);
const { fingerprint, bytes } = fingerprinted(wasm);
writeFileSync("src/wasm/embedded-wasm.ts", embeddingOf(fingerprint, JSON.stringify(pack(bytes))));

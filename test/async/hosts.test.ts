// How the package behaves in a process of its own: when it ends, what it keeps, and where wasm is not to be had.
import { execFile } from "node:child_process";
import { resolve } from "node:path";
import { promisify } from "node:util";
import { InputError, useWasmModule } from "mcf-wasm";
import { describe, expect, it } from "vitest";

const PRELUDE = `
  import { readFileSync } from "node:fs";
  import { solve, useWasmModule } from "mcf-wasm";
  import { solveAsync } from "mcf-wasm/async";
  import { solveReference } from "mcf-wasm/reference";
  const problem = { supply: [2, -2], from: [0], to: [1], cost: [3] };
  const attempt = async (solver) => { try { console.log((await solver(problem)).cost); } catch (error) { console.log(error.message); } };
`;

async function linesFrom(code, ...flags) {
  const args = [...flags, "--input-type=module", "--eval", PRELUDE + code];
  const options = {
    cwd: resolve(import.meta.dirname, "../.."),
    timeout: 60_000,
    env: { ...process.env, FORCE_COLOR: "0" },
  };
  return (await promisify(execFile)(process.execPath, args, options)).stdout.trimEnd().split("\n");
}

const ALL_THREE = "await attempt(solve); await attempt(solveAsync); await attempt(solveReference);";

describe("a Node process", () => {
  it("lives for as long as solveAsync has work, and no longer", async () => {
    expect(await linesFrom("attempt(solveAsync).then(() => attempt(solveAsync));")).toEqual(["6", "6"]);
  });

  it("lets go of the wasm memory of a large solve", async () => {
    const code = `
      const memories = [];
      WebAssembly.Instance = new Proxy(WebAssembly.Instance, {
        construct(target, values) {
          const instance = new target(...values);
          memories.push(new WeakRef(instance.exports.memory));
          return instance;
        },
      });
      const held = async () => {
        await new Promise((done) => setTimeout(done));
        gc();
        return memories.filter((memory) => memory.deref()).length;
      };
      solve(problem);
      console.log(await held());
      const column = (value) => new Int32Array(4e6).fill(value);
      solve({ ...problem, from: column(0), to: column(1), cost: column(3) }, { algorithm: "ssp" });
      await new Promise((done) => setTimeout(done, 1100));
      console.log(await held());`;
    expect(await linesFrom(code, "--expose-gc")).toEqual(["1", "0"]);
  });

  it("without wasm says so, and can use the reference", async () => {
    const advice = expect.stringMatching(/WebAssembly is missing.*solveReference/);
    expect(await linesFrom(ALL_THREE, "--no-expose-wasm")).toEqual([advice, advice, "6"]);
  });

  it.runIf(process.arch === "x64")("without SIMD says so", async () => {
    const advice = expect.stringMatching(/SIMD is missing.*solveReference/);
    expect(await linesFrom(ALL_THREE, "--no-enable-sse4-1")).toEqual([advice, advice, "6"]);
  });

  it("that refuses embedded wasm solves with the exported file", async () => {
    const code = `
      const compiled = new WebAssembly.Module(readFileSync(new URL(import.meta.resolve("mcf-wasm/mcf.wasm"))));
      WebAssembly.Module = new Proxy(WebAssembly.Module, { construct() { throw new WebAssembly.CompileError("no"); } });
      await attempt(solve);
      useWasmModule(compiled);`;
    expect(await linesFrom(code + ALL_THREE)).toEqual([expect.stringContaining("useWasmModule"), "6", "6", "6"]);
  });
});

describe("useWasmModule", () => {
  const bytes = Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0);
  it.each([
    ["bytes", bytes],
    ["a URL", "mcf.wasm"],
    ["another module", new WebAssembly.Module(bytes)],
  ])("refuses %s", (_, value) => expect(() => useWasmModule(value)).toThrow(InputError));
});

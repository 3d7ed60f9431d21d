import { readFileSync } from "node:fs";
import binaryen from "assemblyscript/binaryen";
import fc from "fast-check";
import { expect, it, onTestFinished, vi } from "vitest";
import { fingerprinted } from "../../scripts/kernel.js";
import { isSameCode, pack, withOwnLocals } from "../../scripts/pack.js";
import { section, SectionId, sized } from "../../scripts/wasm-binary.js";
import { EMBEDDED_KERNEL } from "../../src/wasm/embedded-wasm.js";
import { unpack } from "../../src/wasm/unpack.js";

function assemble(text) {
  const module = binaryen.parseText(`(module (memory 1) ${text})`);
  module.setFeatures(binaryen.Features.SIMD128 | binaryen.Features.BulkMemory | binaryen.Features.BulkMemoryOpt);
  return Buffer.from(module.emitBinary());
}

const subtraction = (left, right) =>
  assemble(`(func (export "f") (param i32 i32) (result i32) (i32.sub (local.get ${left}) (local.get ${right})))`);

const repacked = (wasm) => new WebAssembly.Module(unpack(pack(wasm)));

it("the embedded kernel unpacks to the compiled one, also on a host with no Buffer", () => {
  const compiled = withOwnLocals(fingerprinted(readFileSync("build/mcf.wasm")).bytes);
  const unpacked = unpack(EMBEDDED_KERNEL);
  onTestFinished(() => void vi.unstubAllGlobals());
  vi.stubGlobal("Buffer", undefined);
  const slowly = unpack(EMBEDDED_KERNEL);
  vi.unstubAllGlobals();
  expect(isSameCode(unpacked, compiled)).toBe(true);
  expect(Buffer.compare(slowly, unpacked)).toBe(0);
});

it("the build's comparison notices two locals that are mixed up", () => {
  expect(isSameCode(subtraction(0, 1), subtraction(1, 0))).toBe(false);
});

it("bytes with repeats of any length and distance come back", () => {
  const words = fc.array(fc.uint8Array({ minLength: 1, maxLength: 300, size: "max" }), { minLength: 5, maxLength: 5 });
  const property = fc.property(words, fc.array(fc.nat(4), { minLength: 1, maxLength: 30 }), (words, order) => {
    const bytes = Buffer.concat(order.map((word) => words[word]));
    const module = repacked(Buffer.concat([subtraction(0, 1), section(SectionId.Custom, sized("words"), bytes)]));
    expect(Buffer.from(WebAssembly.Module.customSections(module, "words")[0])).toEqual(bytes);
  });
  fc.assert(property, { seed: 1, numRuns: 20 });
});

it("operands that look like `local.get` stay as they are", () => {
  const wasm = assemble(`(func (export "f") (param i32) (result f64)
    (v128.store offset=32 (local.get 0) (v128.const i8x16 ${"32 ".repeat(16)}))
    (v128.store8_lane offset=33 3 (local.get 0) (i8x16.replace_lane 3 (v128.load offset=32 (i32.const 0)) (i32.const 34)))
    (memory.copy (i32.const 0) (i32.const 32) (i32.const 32))
    (block $out (br_table $out $out (local.get 0)))
    (f64.add (f64.promote_f32 (f32.const 0x1.404040p-63)) (f64.convert_i32_s (i32.load16_u (local.get 0)))))`);
  expect(new WebAssembly.Instance(repacked(wasm)).exports.f(0)).toBe(32 + 34 * 256);
});

it("a function keeps more locals apart than an index of one byte can", () => {
  const locals = Array.from({ length: 200 }, (_, index) => index + 1);
  const wasm = assemble(`(func (export "f") (param i64) (result i64) (local ${"i64 ".repeat(200)})
    ${locals.map((index) => `(local.set ${index} (i64.add (local.get ${index - 1}) (i64.const 1)))`).join("")}
    (local.get 0) ${locals.map((index) => `(local.get ${index}) (i64.add)`).join("")})`);
  expect(new WebAssembly.Instance(repacked(wasm)).exports.f(0n)).toBe((200n * 201n) / 2n);
});

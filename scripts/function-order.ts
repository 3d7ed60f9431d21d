// Puts the kernel's like functions side by side, such as the two widths of one.
import binaryen from "assemblyscript/binaryen";
import { readModule, runPass } from "./binaryen.js";
import { orderByLikeness } from "./likeness.js";
import { integer, list, section, SectionId, sized } from "./wasm-binary.js";

/** The part of the name section that names functions. */
const FUNCTION_NAMES = 1;

/** Leaves out types and operands, in which the two widths differ. */
function instructionsOf(module: binaryen.Module, index: number): string[] {
  const { body } = binaryen.getFunctionInfo(module.getFunctionByIndex(index));
  return (body && binaryen.emitText(body).match(/(?<=\((\w+\.)?)\w+\s/g)) || [];
}

/** Binaryen can sort functions by name, so each is named for its place. */
export function orderFunctions(wasm: Buffer): Buffer {
  const given = readModule(wasm);
  const bodies = Array.from({ length: given.getNumFunctions() }, (_, index) => instructionsOf(given, index));
  const order = orderByLikeness(bodies);
  const nameOf = (index: number): Buffer => sized(String(order.indexOf(index)).padStart(6, "0"));
  const names = list(bodies.map((_, index) => Buffer.concat([integer(index), nameOf(index)])));
  const nameSection = section(SectionId.Custom, sized("name"), section(FUNCTION_NAMES, names));
  return runPass(Buffer.concat([wasm, nameSection]), "reorder-functions-by-name");
}

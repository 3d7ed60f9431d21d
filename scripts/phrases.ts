// Rewrites a wasm module so that it repeats itself more. assembly/unpack/phrases.ts turns it back. In order, it holds:
//
// 1. The size of the preamble, in four bytes, and the preamble: the header and every section but the code.
// 2. The number of phrases, and for each its length, its number of operand bytes, and its bytes.
// 3. The number of functions, in two bytes. For each, its number of parameters, its instructions and END_OF_FUNCTION.
//    An instruction is the place of its phrase in the table, and then its operand bytes.
// 4. The ages of locals, the first last.
//
// No local has an index. At its first use, the phrase holds its type. Each later use has an age: the number of other
// locals that were used since it was. So like code reads alike wherever it stands.
import { moduleOf, Reader, SectionId, sectionsOf } from "./wasm-binary.js";
import { type Instruction, readFunctions, takesLocal, type WasmFunction } from "./wasm-code.js";

/** No phrase has this place. */
const END_OF_FUNCTION = 255;

/** An instruction has a phrase of its own, operands included, only if it occurs this often. */
const FEWEST_USES = 16;

const NO_BYTES = Buffer.alloc(0);

const spelling = ({ opcode, operands }: Instruction): string => opcode.toString("hex") + operands.toString("hex");

/** Phrases sort by opcode, which puts like ones near each other. */
const phraseOf = ({ opcode, operands }: Instruction): string => `${opcode.toString("hex")} ${operands.length}`;

/** Takes the indices of locals out of a function's instructions, and adds to `ages`. */
function withoutIndices({ parameters, types, instructions }: WasmFunction, ages: number[]): Instruction[] {
  let recent = Array.from({ length: parameters }, (_, index) => index);
  return instructions.map(({ opcode, operands }) => {
    if (!takesLocal(opcode[0])) return { opcode, operands };
    const local = new Reader(operands).integer();
    const age = recent.indexOf(local);
    recent = [local, ...recent.filter((other) => other !== local)];
    if (age < 0) return { opcode: Buffer.from([...opcode, types[local]]), operands: NO_BYTES };
    ages.push(age);
    return { opcode, operands: NO_BYTES };
  });
}

/** The spellings of the commonest instructions with operands, as many as the table has room for. */
function commonest(instructions: Instruction[]): Set<string> {
  const uses = new Map<string, number>();
  for (const one of instructions.filter(({ operands }) => operands.length > 0).map(spelling)) {
    uses.set(one, (uses.get(one) ?? 0) + 1);
  }
  const common = [...uses].filter(([, count]) => count >= FEWEST_USES).sort((left, right) => right[1] - left[1]);
  const room = END_OF_FUNCTION - new Set(instructions.map(phraseOf)).size;
  return new Set(common.slice(0, room).map(([one]) => one));
}

function tableEntry(phrase: string): number[] {
  const [hex, operandBytes] = phrase.split(" ");
  return [hex.length / 2, Number(operandBytes), ...Buffer.from(hex, "hex")];
}

const littleEndian = (value: number, bytes: number): number[] =>
  Array.from({ length: bytes }, (_, place) => (value >> (8 * place)) & 255);

/** @param wasm A module with no data section, since the code comes back last. */
export function toPhrases(wasm: Buffer): Uint8Array {
  const preamble = moduleOf(sectionsOf(wasm).filter(({ id }) => id !== SectionId.Code));
  const functions = readFunctions(wasm);
  const ages: number[] = [];
  const bare = functions.map((one) => withoutIndices(one, ages));
  const common = commonest(bare.flat());
  const joined = (one: Instruction): Instruction =>
    common.has(spelling(one)) ? { opcode: Buffer.concat([one.opcode, one.operands]), operands: NO_BYTES } : one;
  const bodies = bare.map((body) => body.map(joined));
  const table = [...new Set(bodies.flat().map(phraseOf))].sort();
  const code = bodies.flatMap((body, index) => [
    functions[index].parameters,
    ...body.flatMap((one) => [table.indexOf(phraseOf(one)), ...one.operands]),
    END_OF_FUNCTION,
  ]);
  return Uint8Array.from([
    ...[...littleEndian(preamble.length, 4), ...preamble],
    ...[table.length, ...table.flatMap(tableEntry)],
    ...[...littleEndian(functions.length, 2), ...code],
    ...ages.reverse(),
  ]);
}

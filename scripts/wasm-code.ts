// Reads the functions of a wasm module, down to their instructions.
import { Reader, SectionId, sectionOf } from "./wasm-binary.js";

export interface Instruction {
  /** With the alignment of a load or a store, which seldom varies. */
  opcode: Buffer;
  operands: Buffer;
}

export interface WasmFunction {
  parameters: number;
  /** The type of each local, the parameters first. */
  types: number[];
  instructions: Instruction[];
}

type Range = [first: number, last: number];

const within = (value: number, ...ranges: Range[]): boolean =>
  ranges.some(([first, last]) => first <= value && value <= last);

/** `local.get`, `local.set` and `local.tee`. */
export const takesLocal = (opcode: number): boolean => within(opcode, [0x20, 0x22]);

const ACCESSES: Range = [0x28, 0x3e];
/** Blocks, branches, `call`, locals and globals, loads and stores, the size of memory, and integer constants. */
const WITH_ONE_INTEGER: Range[] = [[0x02, 0x04], [0x0c, 0x0d], [0x10, 0x10], [0x20, 0x24], ACCESSES, [0x3f, 0x42]];
const [BR_TABLE, F32_CONST, F64_CONST, BULK_PREFIX, SIMD_PREFIX] = [0x0e, 0x43, 0x44, 0xfc, 0xfd];

/** After the bulk prefix. Each names the memories that it works on. */
const [MEMORY_COPY, MEMORY_FILL] = [10, 11];

/** After the SIMD prefix. */
const LANE_ACCESSES: Range = [84, 91];
const VECTOR_ACCESSES: Range[] = [[0, 11], LANE_ACCESSES, [92, 93]];
const CONST_AND_SHUFFLE: Range = [12, 13];
const LANE_MOVES: Range = [21, 34];

function skipOperands(code: Reader, opcode: number): void {
  if (within(opcode, ...WITH_ONE_INTEGER)) code.integer();
  if (opcode === F32_CONST) code.bytes(4);
  if (opcode === F64_CONST) code.bytes(8);
  if (opcode === BR_TABLE) for (let labels = code.integer() + 1; labels > 0; labels--) code.integer();
  if (opcode !== BULK_PREFIX && opcode !== SIMD_PREFIX) return;
  const second = code.integer();
  if (opcode === BULK_PREFIX) return void code.bytes(second === MEMORY_COPY ? 2 : second === MEMORY_FILL ? 1 : 0);
  if (within(second, ...VECTOR_ACCESSES)) for (let field = 0; field < 2; field++) code.integer();
  if (within(second, CONST_AND_SHUFFLE)) code.bytes(16);
  if (within(second, LANE_MOVES, LANE_ACCESSES)) code.bytes(1);
}

function readInstruction(code: Reader): Instruction {
  const opcode = code.bytes(within(code.rest()[0], ACCESSES) ? 2 : 1);
  const rest = code.rest();
  skipOperands(code, opcode[0]);
  return { opcode, operands: rest.subarray(0, rest.length - code.rest().length) };
}

function readFunction(code: Reader, parameters: number[]): WasmFunction {
  const locals = code.list(() => Array<number>(code.integer()).fill(code.integer()));
  const instructions: Instruction[] = [];
  while (code.rest().length > 0) instructions.push(readInstruction(code));
  return { parameters: parameters.length, types: parameters.concat(...locals), instructions };
}

export function readFunctions(wasm: Buffer): WasmFunction[] {
  const [types, functions, code] = [SectionId.Type, SectionId.Function, SectionId.Code].map(
    (id) => new Reader(sectionOf(wasm, id)),
  );
  const signatures = types.list(() => ({ form: types.integer(), parameters: types.sized(), results: types.sized() }));
  const signatureOf = functions.list(() => signatures[functions.integer()]);
  return code.list((index) => readFunction(new Reader(code.sized()), [...signatureOf[index].parameters]));
}

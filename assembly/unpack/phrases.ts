// Turns what scripts/phrases.ts wrote back into a wasm module. That file explains the format.
import { BODY, PHRASES, RECENT } from "./memory";

const END_OF_FUNCTION: u32 = 255;
const CODE_SECTION: u8 = 10;
/** `local.set` and `local.tee` follow it. */
const LOCAL_GET: u8 = 0x20;
/** A size or a count is known only after what it stands before, so it is padded to this many bytes. */
const PADDED: usize = 3;

/** The next byte of the input, and the one after the next age. */
let front: usize = 0;
let back: usize = 0;
/** The next byte of the module, which starts where memory does. */
let output: usize = 0;

/** Gives the size of the module. */
export function expandPhrases(start: usize, end: usize): usize {
  back = end;
  output = load<u32>(start) as usize;
  memory.copy(0, start + 4, output);
  front = start + 4 + output;
  indexPhrases();
  store<u8>(output, CODE_SECTION);
  const section = output + 1;
  let functions = load<u16>(front);
  front += 2;
  storePadded(section + PADDED, functions);
  output = section + 2 * PADDED;
  while (functions--) expandFunction();
  storePadded(section, output - section - PADDED);
  return output;
}

function indexPhrases(): void {
  const count = load<u8>(front++) as usize;
  for (let place: usize = 0; place < count; place++) {
    store<usize>(PHRASES + 4 * place, front);
    front += 2 + (load<u8>(front) as usize);
  }
}

/** The declarations of locals go straight to the output. The instructions follow them, and so wait in `BODY`. */
function expandFunction(): void {
  const start = output;
  output += 2 * PADDED;
  const parameters: u32 = load<u8>(front++);
  let locals: u32 = 0;
  for (; locals < parameters; locals++) store<u16>(RECENT + 2 * locals, locals);
  let at = BODY;
  for (let place: u32; (place = load<u8>(front++)) !== END_OF_FUNCTION;) {
    const phrase = load<usize>(PHRASES + 4 * place);
    const length = load<u8>(phrase) as usize;
    const opcode = load<u8>(phrase, 2);
    if (opcode >= LOCAL_GET && opcode <= LOCAL_GET + 2) {
      store<u8>(at, opcode);
      const age = length === 1 ? load<u8>(--back) : declareLocal(locals++, load<u8>(phrase, 3));
      at = appendIndex(at + 1, recall(age));
    } else {
      const operandBytes = load<u8>(phrase, 1) as usize;
      at = append(append(at, phrase + 2, length), front, operandBytes);
      front += operandBytes;
    }
  }
  storePadded(start + PADDED, locals - parameters);
  memory.copy(output, BODY, at - BODY);
  output += at - BODY;
  storePadded(start, output - start - PADDED);
}

/** Makes the new local the oldest, and gives that age. */
function declareLocal(index: u32, type: u8): u32 {
  store<u8>(output++, 1);
  store<u8>(output++, type);
  store<u16>(RECENT + 2 * index, index);
  return index;
}

/** Gives the index of the local of this age, and makes it the latest. */
function recall(age: u32): u32 {
  const index = load<u16>(RECENT + 2 * age);
  for (; age > 0; age--) store<u16>(RECENT + 2 * age, load<u16>(RECENT + 2 * age - 2));
  store<u16>(RECENT, index);
  return index;
}

/** For a few bytes, a loop is quicker than `memory.copy`. */
function append(at: usize, source: usize, length: usize): usize {
  while (length--) store<u8>(at++, load<u8>(source++));
  return at;
}

/** In unsigned LEB128. */
function appendIndex(at: usize, index: u32): usize {
  for (; index >= 128; index >>= 7) store<u8>(at++, index | 128);
  store<u8>(at, index);
  return at + 1;
}

/** In unsigned LEB128 of `PADDED` bytes. */
function storePadded(at: usize, value: usize): void {
  store<u8>(at, value | 128);
  store<u8>(at, (value >> 7) | 128, 1);
  store<u8>(at, value >> 14, 2);
}

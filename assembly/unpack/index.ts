// A module of its own, to which scripts/pack.ts adds the packed kernel as data. It trusts that data.
// It is wasm because wasm is quick from its first instruction, and JavaScript that runs once is not.
import { decodeLzma, END_OF_MODELS } from "./lzma";
import { DECODED } from "./memory";
import { expandPhrases } from "./phrases";

/** Where the data is: an LZMA file. */
export const INPUT: usize = END_OF_MODELS;
/** The places, in such a file, of the decoded size and of the stream. */
const SIZE_OFFSET: usize = 5;
const STREAM_OFFSET: usize = 13;

/** Unpacks the kernel to the start of memory, once, and gives its size. */
export function unpack(): usize {
  const end = DECODED + load<u32>(INPUT + SIZE_OFFSET);
  decodeLzma(INPUT + STREAM_OFFSET, DECODED, end);
  return expandPhrases(DECODED, end);
}

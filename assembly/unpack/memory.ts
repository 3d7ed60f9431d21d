// Where things are in the unpacker's 1 MiB. The first half holds LZMA's models and input, and later the kernel.

/** For each place in the table of phrases, the address of its entry. */
export const PHRASES: usize = 1 << 19;
/** The indices of a function's locals, as u16, the one that was used last first. */
export const RECENT: usize = PHRASES + (1 << 10);
/** The instructions of one function. */
export const BODY: usize = RECENT + (1 << 11);
/** What LZMA decodes. */
export const DECODED: usize = BODY + (1 << 16);

// As much of wasm's binary format as the build needs: sections, and the lists and names in them.

export const enum SectionId {
  Custom = 0,
  Type = 1,
  Function = 3,
  Export = 7,
  Code = 10,
  Data = 11,
}

export interface Section {
  id: number;
  content: Buffer;
}

/** The magic number and the version. */
const HEADER = Buffer.from("\0asm\x01\0\0\0");

export class Reader {
  constructor(private unread: Buffer) {}

  rest(): Buffer {
    return this.unread;
  }

  bytes(count: number): Buffer {
    const bytes = this.unread.subarray(0, count);
    this.unread = this.unread.subarray(count);
    return bytes;
  }

  /** In unsigned LEB128. */
  integer(): number {
    const [byte] = this.bytes(1);
    return byte < 128 ? byte : byte - 128 + 128 * this.integer();
  }

  /** Bytes that follow their count. */
  sized(): Buffer {
    return this.bytes(this.integer());
  }

  /** Items that follow their count. */
  list<Item>(readItem: (index: number) => Item): Item[] {
    return Array.from({ length: this.integer() }, (_, index) => readItem(index));
  }
}

export function sectionsOf(wasm: Buffer): Section[] {
  const reader = new Reader(wasm.subarray(HEADER.length));
  const sections: Section[] = [];
  while (reader.rest().length > 0) sections.push({ id: reader.integer(), content: reader.sized() });
  return sections;
}

export function sectionOf(wasm: Buffer, id: SectionId): Buffer {
  const found = sectionsOf(wasm).find((one) => one.id === id);
  if (!found) throw new Error(`The module has no section ${id}.`);
  return found.content;
}

export function moduleOf(sections: Section[]): Buffer {
  return Buffer.concat([HEADER, ...sections.map(({ id, content }) => section(id, content))]);
}

export function integer(value: number): Buffer {
  return Buffer.from(value < 128 ? [value] : [128 + (value & 127), ...integer(value >> 7)]);
}

export function sized(content: Buffer | string): Buffer {
  return Buffer.concat([integer(Buffer.byteLength(content)), Buffer.from(content)]);
}

export function list(items: Buffer[]): Buffer {
  return Buffer.concat([integer(items.length), ...items]);
}

export function section(id: number, ...parts: Buffer[]): Buffer {
  return Buffer.concat([integer(id), sized(Buffer.concat(parts))]);
}

/** The module, which has no data, with these bytes in its memory from `address` on. */
export function withData(wasm: Buffer, address: number, bytes: Buffer): Buffer {
  const [ACTIVE, I32_CONST, END] = [0, 0x41, 0x0b];
  // The constant is signed, and four groups of seven bits leave its sign clear.
  const constant = [0, 7, 14].map((shift) => 128 + ((address >> shift) & 127)).concat(address >> 21);
  const segment = Buffer.concat([Buffer.from([ACTIVE, I32_CONST, ...constant, END]), sized(bytes)]);
  return Buffer.concat([wasm, section(SectionId.Data, list([segment]))]);
}

/** The module, with its exports renamed where `names` has a new name. */
export function renameExports(wasm: Buffer, names: Map<string, string>): Buffer {
  const entries = new Reader(sectionOf(wasm, SectionId.Export));
  const renamed = entries.list(() => {
    const [name, kind, index] = [String(entries.sized()), entries.integer(), entries.integer()];
    return Buffer.concat([sized(names.get(name) ?? name), integer(kind), integer(index)]);
  });
  return moduleOf(
    sectionsOf(wasm).map((one) => (one.id === SectionId.Export ? { ...one, content: list(renamed) } : one)),
  );
}

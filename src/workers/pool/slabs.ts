// Hands out room in shared buffers, and uses each buffer again once all of its problems are done.

const SLAB_BYTES = 2 ** 21;

/** The largest problem that is packed. */
export const MAX_PACKED_BYTES = SLAB_BYTES / 2;

export class Slab {
  readonly buffer = new SharedArrayBuffer(SLAB_BYTES);
  /** Bytes from here on are free. */
  end = 0;
  /** The problems in this buffer that a thread may still read. */
  tenants = 0;
}

export class Slabs {
  #current: Slab | undefined;
  /** Weak, so that what a burst of work took goes back to the system. */
  readonly #spare: WeakRef<Slab>[] = [];

  /** Gives the slab whose last `bytes` bytes before `end` are now the caller's. */
  reserve(bytes: number): Slab {
    if (!this.#current || this.#current.end + bytes > SLAB_BYTES) this.#current = this.#emptySlab();
    this.#current.end += bytes;
    this.#current.tenants++;
    return this.#current;
  }

  release(slab: Slab): void {
    if (--slab.tenants > 0) return;
    slab.end = 0;
    if (slab !== this.#current) this.#spare.push(new WeakRef(slab));
  }

  #emptySlab(): Slab {
    while (this.#spare.length > 0) {
      const slab = this.#spare.pop()?.deref();
      if (slab) return slab;
    }
    return new Slab();
  }
}

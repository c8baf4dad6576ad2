import type { Offset } from "./offset.ts";
import type { Scratch } from "./scratch.ts";

/** A hash in progress, whose state lies in scratch memory. It lasts for one operation. */
export abstract class Hasher {
  readonly scratch: Scratch;
  readonly state: Offset;
  readonly stateBytes: number;

  constructor(scratch: Scratch, stateBytes: number) {
    this.scratch = scratch;
    this.state = scratch.alloc(stateBytes);
    this.stateBytes = stateBytes;
  }

  /** Absorbs bytes that are in scratch memory. */
  abstract absorb(at: Offset, length: number): this;

  /** Ends the input and writes `length` bytes of output. */
  abstract output(out: Offset, length: number): void;

  /** Absorbs bytes from outside, of any length. */
  absorbBytes(bytes: Uint8Array): this {
    if (bytes.length > 0) this.scratch.stream(bytes, (at, length) => this.absorb(at, length));
    return this;
  }

  /** {@link output}, into newly allocated scratch memory. */
  digest(length: number): Offset {
    const out = this.scratch.alloc(length);
    this.output(out, length);
    return out;
  }
}

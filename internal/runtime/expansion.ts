import type { Backend } from "./backend.ts";
import type { Offset } from "./offset.ts";
import type { Scratch } from "./scratch.ts";

/**
 * Something costly that a key derives from its bytes: a matrix, a transformed vector, a table. Its
 * form is the backend's own, so a switch of backend derives it again.
 */
export class Expansion {
  #usesUntilKept: number;
  #backend: Backend | undefined;
  #bytes: Uint8Array | undefined;

  /** Keeps the result from use number `keptFrom` on: by default, a key used once allocates none. */
  constructor(keptFrom: number = 2) {
    this.#usesUntilKept = keptFrom;
  }

  /** Puts the expansion in scratch memory: the kept copy, or what `derive` writes at its offset. */
  load(scratch: Scratch, length: number, derive: (at: Offset) => void): Offset {
    if (this.#backend === scratch.backend) return scratch.put(this.#bytes!);
    const at = scratch.alloc(length);
    derive(at);
    if (--this.#usesUntilKept <= 0) {
      this.wipe();
      this.#bytes = scratch.take(at, length);
      this.#backend = scratch.backend;
    }
    return at;
  }

  wipe(): void {
    this.#bytes?.fill(0);
    this.#bytes = this.#backend = undefined;
  }
}

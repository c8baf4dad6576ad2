import type { Backend } from "./backend.ts";
import type { Offset } from "./offset.ts";
import type { Scratch } from "./scratch.ts";

/**
 * Carries public data from the making of a key to its first use, which would derive it again. Only
 * the newest key has it, in one array that is reused, so a key that is never used pays for a copy
 * and no more. It goes by the key object: equal bytes in another object get nothing.
 */
export class Handover {
  #bytes: Uint8Array | undefined;
  #owner: object | undefined;
  #backend: Backend | undefined;

  give(owner: object, scratch: Scratch, at: Offset, length: number): void {
    if (this.#bytes?.length !== length) {
      this.forget(this.#owner);
      this.#bytes = new Uint8Array(length);
    }
    this.#bytes.set(scratch.view(at, length));
    this.#owner = owner;
    this.#backend = scratch.backend;
  }

  /** What `owner` gave, unless a newer key has replaced it or its form is another backend's. */
  get(owner: object, scratch: Scratch): Uint8Array | undefined {
    return this.#owner === owner && this.#backend === scratch.backend ? this.#bytes : undefined;
  }

  forget(owner: object | undefined): void {
    if (this.#owner !== owner) return;
    this.#bytes?.fill(0);
    this.#owner = undefined;
  }
}

/** A seeded generator for test inputs (a 32-bit counter through an integer hash). Not secure. */
export class Seeded {
  #counter = 0;

  constructor(seed: string) {
    for (const character of seed) this.#counter = this.uint32() ^ character.charCodeAt(0);
  }

  uint32(): number {
    let x = this.#counter = (this.#counter + 0x9e3779b9) | 0;
    x = Math.imul(x ^ x >>> 16, 0x85ebca6b);
    x = Math.imul(x ^ x >>> 13, 0xc2b2ae35);
    return (x ^ x >>> 16) >>> 0;
  }

  /** A whole number from 0 to `bound` − 1. */
  below(bound: number): number {
    return Math.floor(this.uint32() / 2 ** 32 * bound);
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }

  bytes(length: number): Uint8Array<ArrayBuffer> {
    const bytes = new Uint8Array(length);
    for (let i = 0; i < length; i++) bytes[i] = this.uint32();
    return bytes;
  }

  /** A copy with one bit flipped. */
  flipBit(bytes: Uint8Array): Uint8Array<ArrayBuffer> {
    const copy = new Uint8Array(bytes);
    copy[this.below(copy.length)] ^= 1 << this.below(8);
    return copy;
  }
}

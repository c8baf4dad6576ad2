/** Words of `size` bytes each, as SHA-2 writes them. */
export function bigEndian(words: readonly bigint[], size: number): Uint8Array {
  return Uint8Array.fromHex(words.map((x) => x.toString(16).padStart(2 * size, "0")).join(""));
}

/** Little-endian integers, and the primes and orders of RFC 8032. */

export const P25519 = 2n ** 255n - 19n;
export const L25519 = 2n ** 252n + 27742317777372353535851937790883648493n;
export const P448 = 2n ** 448n - 2n ** 224n - 1n;
export const L448 = 2n ** 446n -
  13818066809895115352007386748515426880336692474882178609894547503885n;

export function toInteger(bytes: Uint8Array): bigint {
  return bytes.reduceRight((sum, byte) => sum << 8n | BigInt(byte), 0n);
}

export function toBytes(value: bigint, length: number): Uint8Array<ArrayBuffer> {
  return Uint8Array.from({ length }, (_, i) => Number(value >> BigInt(8 * i) & 0xffn));
}

export const mod = (value: bigint, modulus: bigint) => (value % modulus + modulus) % modulus;

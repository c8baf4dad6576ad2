/** The constants of SHA-2 and Keccak, from their definitions. */

import assert from "node:assert/strict";
import { family } from "../../hash/family.ts";
import { readHash } from "../../hash/fixed.ts";
import { sha224, sha256, sha384, sha512, sha512_224, sha512_256 } from "../../hash/mod.ts";
import { K } from "../../internal/kernels/sha2/constants.ts";
import { Sha512 } from "../../internal/kernels/sha2/hasher.ts";
import { assertBytes, test, utf8 } from "../support/harness.ts";
import { MODULES } from "../support/modules.ts";
import { Seeded } from "../support/seeded.ts";
import { bigEndian } from "./big_endian.ts";

const PRIMES: bigint[] = [];
for (let n = 2n; PRIMES.length < 80; n++) if (PRIMES.every((p) => n % p !== 0n)) PRIMES.push(n);

/** The first 64 bits of the fractional part of a root of a prime. */
function fraction(prime: bigint, degree: bigint): bigint {
  let root = 0n;
  for (let bit = 1n << 70n; bit > 0n; bit >>= 1n) {
    if ((root | bit) ** degree <= prime << 64n * degree) root |= bit;
  }
  return BigInt.asUintN(64, root);
}

const CUBE_ROOTS = PRIMES.map((prime) => fraction(prime, 3n));
const SQUARE_ROOTS = PRIMES.slice(0, 16).map((prime) => fraction(prime, 2n));

const high = (word: bigint) => word >> 32n;
const low = (word: bigint) => BigInt.asUintN(32, word);

Deno.test("SHA-2: the round constants are the cube roots of the primes, on both backends", () => {
  const halves = CUBE_ROOTS.flatMap((word) => [high(word), low(word)]);
  assert.deepEqual(K, Int32Array.from(halves, Number));
  const k512 = BigUint64Array.from(CUBE_ROOTS);
  const k256 = Uint32Array.from(CUBE_ROOTS.slice(0, 64).map(high), Number);
  for (const [name, table] of [["hash", k256], ["hash", k512], ["ed25519", k512]] as const) {
    assert.ok(MODULES.get(name).toHex().includes(new Uint8Array(table.buffer).toHex()), name);
  }
});

test("SHA-2: the initial values are those of FIPS 180-4, section 5.3", () => {
  family.run((kernels, scratch) => {
    const [first, second] = [SQUARE_ROOTS.slice(0, 8), SQUARE_ROOTS.slice(8)];
    const truncated = (t: number) => {
      const hasher = new Sha512(kernels, scratch, bigEndian(first, 8).map((byte) => byte ^ 0xa5));
      return scratch.take(hasher.absorbBytes(utf8(`SHA-512/${t}`)).digest(64), 64);
    };
    const expected = new Map([
      [sha224, bigEndian(second.map(low), 4)],
      [sha256, bigEndian(first.map(high), 4)],
      [sha384, bigEndian(second, 8)],
      [sha512, bigEndian(first, 8)],
      [sha512_224, truncated(224)],
      [sha512_256, truncated(256)],
    ]);
    for (const [hash, iv] of expected) {
      const { state } = readHash(hash).start(kernels, scratch);
      assertBytes(scratch.view(state, iv.length), iv, hash.algorithm);
    }
  });
});

/** rc(t) of FIPS 202, algorithm 5: the constant term of xᵗ mod x⁸ + x⁶ + x⁵ + x⁴ + 1. */
function rc(t: number): bigint {
  let power = 1n;
  for (; t > 0; t--) power = power << 1n ^ (power >> 7n) * 0b1_0111_0001n;
  return power & 1n;
}

/** Algorithms 1 to 7, with no table: ρ's offsets and π's places are computed as they go. */
function keccakF(lanes: BigUint64Array): void {
  const at = (x: number, y: number) => x % 5 + 5 * (y % 5);
  const rotate = (lane: bigint, by: number) => lane << BigInt(by) | lane >> BigInt(64 - by);
  for (let round = 0; round < 24; round++) {
    const parity = lanes.map((_, x) => [0, 1, 2, 3, 4].reduce((c, y) => c ^ lanes[at(x, y)], 0n));
    const a = lanes.map((lane, i) => lane ^ parity[at(i + 4, 0)] ^ rotate(parity[at(i + 1, 0)], 1));
    for (let t = 0, x = 1, y = 0; t < 24; t++, [x, y] = [y, (2 * x + 3 * y) % 5]) {
      a[at(x, y)] = rotate(a[at(x, y)], (t + 1) * (t + 2) / 2 % 64);
    }
    const b = (x: number, y: number) => a[at(x + 3 * y, x)];
    for (let x = 0; x < 5; x++) {
      for (let y = 0; y < 5; y++) lanes[at(x, y)] = b(x, y) ^ ~b(x + 1, y) & b(x + 2, y);
    }
    for (let j = 0; j < 7; j++) lanes[0] ^= rc(j + 7 * round) << BigInt(2 ** j - 1);
  }
}

test("Keccak: the permutation is that of FIPS 202, with every constant recomputed", () => {
  for (const bytes of [new Uint8Array(200), new Seeded("keccak").bytes(200)]) {
    family.run((kernels, scratch) => {
      const state = scratch.put(bytes);
      kernels.keccakSqueeze(state, 168, 168, scratch.alloc(1), 1);
      keccakF(new BigUint64Array(bytes.buffer));
      assertBytes(scratch.view(state, 200), bytes);
    });
  }
});

/**
 * Encapsulation with given randomness, for known-answer tests and for constructions that derive it.
 * Whoever knows or guesses the coins knows the shared secret.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { mlkem768 } from "@tessera/crypto/mlkem";
 * import { encapsulateWith } from "@tessera/crypto/mlkem/hazmat";
 *
 * const { publicKey } = mlkem768.generateKey();
 * const coins = crypto.getRandomValues(new Uint8Array(32));
 * assert.deepEqual(encapsulateWith(publicKey, coins), encapsulateWith(publicKey, coins));
 * ```
 *
 * @module
 */

import { refuseSurplus } from "../internal/api/arguments.ts";
import { type Bytes, viewExact } from "../internal/api/bytes.ts";
import { dataOf } from "../internal/api/key.ts";
import type { Encapsulation, EncapsulationKey } from "../internal/api/types.ts";
import { readPublicKey } from "./keys.ts";

export type { Bytes, Encapsulation, EncapsulationKey, PublicKey } from "./mod.ts";

/**
 * ML-KEM.Encaps_internal (FIPS 203, algorithm 17), with 32 bytes of `coins` as m. A Kyber key hashes
 * the coins first, as round 3 does with its randomness.
 *
 * @throws {CryptoError} `invalid-key` for a key of another algorithm, and `invalid-length`.
 */
export function encapsulateWith(publicKey: EncapsulationKey, coins: Bytes): Encapsulation {
  refuseSurplus(arguments, 2, "encapsulateWith");
  const key = readPublicKey(publicKey, "publicKey");
  return dataOf(key).encapsulateWith(viewExact(coins, "coins", 32));
}

/**
 * ML-KEM (FIPS 203), the post-quantum key encapsulation mechanism.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { mlkem768 } from "@tessera/crypto/mlkem";
 *
 * const receiver = mlkem768.generateKey();
 * const publicKey = mlkem768.importPublicKey(receiver.publicKey.toBytes());
 * const { ciphertext, sharedSecret } = publicKey.encapsulate();
 * assert.deepEqual(receiver.decapsulate(ciphertext), sharedSecret);
 * ```
 *
 * @module
 */

import type { Kem } from "../internal/api/types.ts";
import { createKem } from "./algorithm.ts";
import { MlKem } from "./kem.ts";

export type { Bytes } from "../internal/api/bytes.ts";
export type {
  Algorithm,
  DecapsulationKey,
  Encapsulation,
  EncapsulationKey,
  Kem,
  PrivateKey,
  PrivateKeyFormat,
  PublicKey,
  Sizes,
} from "../internal/api/types.ts";

/** The name of an ML-KEM parameter set. */
export type MlKemName = "ML-KEM-512" | "ML-KEM-768" | "ML-KEM-1024";

/** ML-KEM-512: security category 1. */
export const mlkem512: Kem<"ML-KEM-512"> = /* @__PURE__ */ createKem(MlKem, 512);

/** ML-KEM-768: security category 3, and the set that NIST recommends by default. */
export const mlkem768: Kem<"ML-KEM-768"> = /* @__PURE__ */ createKem(MlKem, 768);

/** ML-KEM-1024: security category 5. */
export const mlkem1024: Kem<"ML-KEM-1024"> = /* @__PURE__ */ createKem(MlKem, 1024);

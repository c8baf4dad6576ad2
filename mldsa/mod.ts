/**
 * ML-DSA (FIPS 204), the post-quantum signature, with HashML-DSA and external μ.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { mldsa65 } from "@tessera/crypto/mldsa";
 *
 * const message = new TextEncoder().encode("hello");
 * const key = mldsa65.generateKey();
 * const signature = key.sign(message);
 *
 * const publicKey = mldsa65.importPublicKey(key.publicKey.toBytes());
 * assert.ok(publicKey.verify(message, signature));
 * ```
 *
 * @module
 */

import { StandardPrivateKey, StandardPublicKey } from "./keys.ts";
import type { Parameters } from "./parameters.ts";
import { defineScheme } from "./scheme.ts";
import { ML_DSA_44, ML_DSA_65, ML_DSA_87, ML_DSA_SETS } from "./standard.ts";
import type { MlDsa } from "./types.ts";

export type { Bytes } from "../internal/api/bytes.ts";
export type {
  Algorithm,
  PrivateKey,
  PrivateKeyFormat,
  PublicKey,
  SignatureScheme,
  SigningKey,
  SignOptions,
  Sizes,
  VerifyingKey,
  VerifyOptions,
} from "../internal/api/types.ts";
export type * from "./types.ts";

function define<Name extends string>(set: Parameters<Name>): MlDsa<Name> {
  return defineScheme(set, ML_DSA_SETS, StandardPrivateKey<Name>, StandardPublicKey<Name>);
}

/** ML-DSA-44, of security category 2: public keys of 1312 bytes and signatures of 2420. */
export const mldsa44: MlDsa<"ML-DSA-44"> = /* @__PURE__ */ define(ML_DSA_44);
/** ML-DSA-65, of security category 3: public keys of 1952 bytes and signatures of 3309. */
export const mldsa65: MlDsa<"ML-DSA-65"> = /* @__PURE__ */ define(ML_DSA_65);
/** ML-DSA-87, of security category 5: public keys of 2592 bytes and signatures of 4627. */
export const mldsa87: MlDsa<"ML-DSA-87"> = /* @__PURE__ */ define(ML_DSA_87);

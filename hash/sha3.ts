/** SHA-3 (FIPS 202, section 6.1). */

import {
  SHA3_224,
  SHA3_256,
  SHA3_384,
  SHA3_512,
  Sponge,
  type SpongeMode,
} from "../internal/kernels/keccak/hasher.ts";
import { defineHash } from "./fixed.ts";
import type { Hash } from "./types.ts";

function defineSha3(outputLength: number, mode: SpongeMode): Hash {
  return defineHash({
    algorithm: `SHA3-${8 * outputLength}`,
    outputLength,
    blockLength: mode.rate,
    start: (kernels, scratch) => new Sponge(kernels, scratch, mode),
    pbkdf2: (kernels) => kernels.pbkdf2Sha3,
  });
}

/** SHA3-224, with a digest of 28 bytes. */
export const sha3_224: Hash = /* @__PURE__ */ defineSha3(28, SHA3_224);
/** SHA3-256, with a digest of 32 bytes. */
export const sha3_256: Hash = /* @__PURE__ */ defineSha3(32, SHA3_256);
/** SHA3-384, with a digest of 48 bytes. */
export const sha3_384: Hash = /* @__PURE__ */ defineSha3(48, SHA3_384);
/** SHA3-512, with a digest of 64 bytes. */
export const sha3_512: Hash = /* @__PURE__ */ defineSha3(64, SHA3_512);

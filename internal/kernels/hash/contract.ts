import type { Offset } from "../../runtime/offset.ts";
import type { KeccakKernels } from "../keccak/contract.ts";
import type { Sha256Kernels, Sha512Kernels } from "../sha2/contract.ts";

/**
 * The loop of PBKDF2's function F (RFC 8018, section 5.2). `t` holds U₁, one digest of `length`
 * bytes, and becomes U₁ ⊕ … ⊕ U_iterations. `inner` and `outer` are states that have absorbed
 * HMAC's two padded keys, and are left as they are.
 *
 * Secret: the states and `t`. Public: `length` and `iterations`.
 */
export type Pbkdf2Kernel = (
  inner: Offset,
  outer: Offset,
  t: Offset,
  length: number,
  iterations: number,
) => void;

export interface HashKernels extends KeccakKernels, Sha256Kernels, Sha512Kernels {
  /** XORs `byte` into each of `length` secret bytes, as HMAC's pads do. */
  xorBytes(data: Offset, length: number, byte: number): void;
  readonly pbkdf2Sha256: Pbkdf2Kernel;
  readonly pbkdf2Sha512: Pbkdf2Kernel;
  /** The digest's length fixes the rate. */
  readonly pbkdf2Sha3: Pbkdf2Kernel;
}

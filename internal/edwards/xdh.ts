/** The functions X25519 and X448: RFC 7748, section 5. */

import type { OwnedBytes } from "../api/bytes.ts";
import type { XdhKernels } from "../kernels/edwards/contract.ts";
import type { Family } from "../runtime/family.ts";
import type { Offset } from "../runtime/offset.ts";
import type { Scratch } from "../runtime/scratch.ts";

export interface MontgomeryCurve {
  readonly family: Family<XdhKernels>;
  /** Of a private key and of a u-coordinate. */
  readonly size: number;
  /** Of a scalar of the Edwards kernels. */
  readonly scalarBytes: number;
  clamp(bytes: Uint8Array, at: Offset): void;
}

/** With zeros after it, as `scalarReduce` wants. */
function loadClamped(curve: MontgomeryCurve, scratch: Scratch, k: Uint8Array): Offset {
  const scalar = scratch.alloc(2 * curve.scalarBytes);
  scratch.write(scalar, k);
  curve.clamp(scratch.bytes, scalar);
  return scalar;
}

/** X(k, base point). B maps to that point, and its table is much faster than the ladder. */
export function publicValue(curve: MontgomeryCurve, k: Uint8Array): OwnedBytes {
  return curve.family.run((kernels, scratch) => {
    const s = scratch.alloc(curve.scalarBytes), point = scratch.alloc(kernels.pointBytes());
    const u = scratch.alloc(curve.size);
    kernels.scalarReduce(s, loadClamped(curve, scratch, k));
    kernels.baseMul(point, s);
    kernels.pointEncodeMontgomery(u, point);
    return scratch.take(u, curve.size);
  });
}

/** X(k, u), all zeros included. */
export function sharedValue(curve: MontgomeryCurve, k: Uint8Array, u: Uint8Array): OwnedBytes {
  return curve.family.run((kernels, scratch) => {
    const K = scratch.alloc(curve.size);
    kernels.ladder(K, loadClamped(curve, scratch, k), scratch.put(u));
    return scratch.take(K, curve.size);
  });
}

/** The u-coordinate of the image of an encoded Edwards point, which must be one. */
export function imageVartime(curve: MontgomeryCurve, encoded: Uint8Array): OwnedBytes {
  return curve.family.run((kernels, scratch) => {
    const u = scratch.alloc(curve.size);
    const point = scratch.alloc(kernels.pointBytes());
    kernels.pointDecodeVartime(point, scratch.put(encoded));
    kernels.pointEncodeMontgomery(u, point);
    return scratch.take(u, curve.size);
  });
}

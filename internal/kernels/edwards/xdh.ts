/** `XdhKernels`, for either curve. */

import type { XdhKernels } from "./contract.ts";
import { baseKernels, type Parts } from "./exports.ts";
import { ladder } from "./ladder.ts";
import { pointAt } from "./point.ts";

export function xdhKernels(parts: Parts): XdhKernels {
  const { curve, encoding } = parts;
  return {
    ...baseKernels(parts),
    pointEncodeMontgomery: (out, point) => encoding.encodeMontgomery(out, pointAt(point)),
    ladder: (out, scalar, u) => ladder(curve, encoding, out, scalar, u),
  };
}

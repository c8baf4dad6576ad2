/** The group's kernels, for either curve. A byte offset, shifted by 3, is an index in `f64`. */

import { u8 } from "../../runtime/memory.ts";
import type { Offset } from "../../runtime/scratch.ts";
import type { Sha512Kernels } from "../sha2/contract.ts";
import { Comb } from "./comb.ts";
import type { Ed25519Kernels } from "./contract.ts";
import { Encoding } from "./encoding.ts";
import { ladder } from "./ladder.ts";
import type { Parameters } from "./parameters.ts";
import { type Point, Points } from "./point.ts";
import { Scalars } from "./scalar.ts";
import { multiMulVartime, multiMulWorkBytes } from "./straus.ts";
import { withWork } from "./work.ts";

type GroupKernels = Omit<Ed25519Kernels, keyof Sha512Kernels>;

export function edwardsKernels<Hash>(curve: Parameters, hash: Hash): GroupKernels & Hash {
  const { field } = curve;
  const scalars = new Scalars(curve.order, curve.radixSquared);
  const points = new Points(curve);
  const encoding = new Encoding(points);
  const comb = new Comb(points, encoding);
  const [spare] = field.reserve(4);

  const pointEncode = (out: Offset, point: Offset) => encoding.encode(out, point >> 3);

  function subtract(p: Point, q: Point): void {
    points.prepare(spare, q);
    points.add(p, -1, spare, false);
  }

  /** [c/2]P is then the identity or the point of order 2: the two with x = 0. */
  function hasSmallOrderVartime(p: Point): number {
    field.copy(spare, p, 4);
    points.double(spare, curve.c - 1);
    return field.isZeroVartime(spare) ? 1 : 0;
  }

  function doubleMulVartime(out: Offset, s: Offset, k: Offset, a: Offset): void {
    withWork(multiMulWorkBytes(points, 1), (work) => {
      multiMulVartime(points, out >> 3, s, k, a >> 3, 1, work);
    });
  }

  return {
    ...hash,
    pointBytes: () => 8 * points.size,
    tableBytes: () => 8 * comb.tableSize,
    scalarReduce: (out, wide) => scalars.reduce(out, wide),
    scalarMulAdd: (out, a, b, c) => scalars.mulAdd(out, a, b, c),
    baseMul: (point, s) => comb.multiply(point >> 3, s),
    pointEncode,
    pointEncodeMontgomery: (out, point) => encoding.encodeMontgomery(out, point >> 3),
    ladder: (out, scalar, u) => ladder(curve, encoding, out, scalar, u),
    pointDecodeVartime: (point, bytes) => encoding.decodeVartime(point >> 3, bytes),
    pointsDecodeVartime(outputs, results, encodings, count) {
      for (let i = 0; i < count; i++) {
        const point = (outputs >> 3) + i * points.size;
        u8[results + i] = encoding.decodeVartime(point, encodings + i * curve.order.length);
      }
    },
    pointEncodeVartime: pointEncode,
    pointSubVartime(out, p, q) {
      field.copy(out >> 3, p >> 3, 4);
      subtract(out >> 3, q >> 3);
    },
    pointHasSmallOrderVartime: (point) => hasSmallOrderVartime(point >> 3),
    doubleMulVartime,
    equationHoldsVartime: (s, k, a, r) =>
      withWork(8 * points.size, (residue) => {
        doubleMulVartime(residue, s, k, a);
        subtract(residue >> 3, r >> 3);
        return hasSmallOrderVartime(residue >> 3);
      }),
    tableBuildVartime: (table, a) => comb.buildTable(table >> 3, a >> 3),
    tableMulVartime: (out, s, k, table) => comb.multiply(out >> 3, s, { k, table: table >> 3 }),
    multiMulWorkBytes: (count) => multiMulWorkBytes(points, count),
    multiMulVartime: (out, s, scalars, inputs, count, work) =>
      multiMulVartime(points, out >> 3, s, scalars, inputs >> 3, count, work),
  };
}

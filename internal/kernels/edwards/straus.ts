/** Sums of multiples of public points, which share their doublings (Straus). */

import { i16 } from "../../runtime/memory.ts";
import type { Offset } from "../../runtime/offset.ts";
import type { Element } from "./field.ts";
import { type Addend, type Point, pointAt, type Points } from "./point.ts";
import { type Digits, MULTIPLES, recode, WINDOW_BITS, writeMultiples } from "./window.ts";

/** How many points share doublings. It bounds the work space. */
const GROUP = 64;

export function multiMulWorkBytes({ curve: { field }, size }: Points, count: number): number {
  const terms = Math.min(count + 1, GROUP);
  return 8 * 2 * size + terms * (8 * MULTIPLES * size + 2 * 2 * field.bytes);
}

/** out = [s]B − Σ [scalars[i]]inputs[i]. */
export function multiMulVartime(
  points: Points,
  out: Point,
  s: Offset,
  scalars: Offset,
  inputs: Point,
  count: number,
  work: Offset,
): void {
  const { curve: { field, order }, size } = points;
  const digitCount = 2 * field.bytes, tableSize = MULTIPLES * size;
  const sum = pointAt(work), spare = sum + size as Point & Addend, tables = spare + size;
  const digits = 4 * (tables + Math.min(count + 1, GROUP) * tableSize);
  points.identity(out);

  // B is term number −1.
  for (let first = -1; first < count; first += GROUP) {
    const terms = Math.min(count - first, GROUP);
    for (let j = 0, term = first; j < terms; j++, term++) {
      if (term < 0) points.base(spare);
      else field.copy(spare, inputs + term * size as Element, 4);
      writeMultiples(points, tables + j * tableSize as Addend, spare);
      recode(
        digits + j * digitCount as Digits,
        term < 0 ? s : scalars + term * order.length as Offset,
        digitCount,
      );
    }

    points.identity(sum);
    for (let i = digitCount - 1; i >= 0; i--) {
      for (let j = 0; j < terms; j++) {
        const digit = i16[digits + j * digitCount + i];
        if (digit === 0) continue;
        const sign = (digit > 0) === (first + j < 0) ? 1 : -1;
        points.add(
          sum,
          sign,
          tables + j * tableSize + (Math.abs(digit) - 1) * size as Addend,
          false,
        );
      }
      if (i > 0) points.double(sum, WINDOW_BITS);
    }
    points.prepare(spare, sum);
    points.add(out, 1, spare, false);
  }
}

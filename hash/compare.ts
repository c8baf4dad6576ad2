import { refuseSurplus } from "../internal/api/arguments.ts";
import { type Bytes, equalBytes, viewBytes } from "../internal/api/bytes.ts";

/** Whether `a` and `b` hold the same bytes, in a time that depends on their lengths alone. */
export function timingSafeEqual(a: Bytes, b: Bytes): boolean {
  refuseSurplus(arguments, 2, "timingSafeEqual");
  return equalBytes(viewBytes(a, "a"), viewBytes(b, "b"));
}

/** What is timed: one fixed secret against random ones. */

import * as lib from "../../security/constant_time/library.ts";
import { type Operation, operationsOf, secret } from "../../security/constant_time/operations.ts";

/** All zeros, and a valid ciphertext. Secrets from `FIRST_RANDOM` on are random. */
export const FIXED = 0, FIRST_RANDOM = 4;

const MESSAGE = new Uint8Array(100);

/**
 * A first signature expands the public matrix, in variable time, and a deterministic one takes a
 * number of attempts that the key fixes. So these keys have signed before, and they sign hedged.
 */
function hedgedSigning(scheme): Operation {
  return {
    name: `${scheme.name} hedged signing`,
    prepare(i) {
      const key = scheme.importPrivateKey(secret(i, 32));
      for (let use = 0; use < 2; use++) key.sign(MESSAGE);
      return () => key.sign(MESSAGE);
    },
  };
}

/** Operations that disclose something by design would differ by design. */
export const TARGETS: readonly Operation[] = [
  ...operationsOf(lib).filter(({ discloses }) => !discloses?.length),
  ...[lib.mldsa44, lib.mldsa65, lib.mldsa87].map(hedgedSigning),
];

/** A leak of the usual kind, of a microsecond or two: a comparison that stops at the first difference. */
export const CONTROL: Operation = {
  name: "control: Ed25519 signing with a leaky comparison",
  prepare(i) {
    const key = lib.ed25519.importPrivateKey(secret(i, 32));
    const [bytes, guess] = [secret(i, 256), new Uint8Array(256)];
    return () => [key.sign(MESSAGE), bytes.every((byte, at) => byte === guess[at])];
  },
};

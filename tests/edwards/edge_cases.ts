/**
 * The Ed25519 signatures on which verifiers differ, made with BigInt.
 *
 * The group is the direct sum of ⟨B⟩, of order L, and ⟨T⟩, of order 8. Each A here is [a]B + [i]T
 * and each R is [r]B + [j]T, with a, i, r and j known. With S = r + k·a, what is left of
 * [S]B − [k]A − R is −[k·i + j]T. So the cofactored equation holds, and the cofactorless one does
 * exactly when 8 divides k·i + j, which the choice of message decides.
 */

import { createHash } from "node:crypto";
import type { Ed25519Rules } from "../../ed25519/mod.ts";
import { concat } from "../../internal/api/bytes.ts";
import { Seeded } from "../support/seeded.ts";
import { L25519 as L, mod, P25519 as P, toBytes, toInteger } from "./integers.ts";
import { divide, MODEL25519 as model } from "./model.ts";

export interface EdgeCase {
  readonly name: string;
  readonly publicKey: Uint8Array;
  readonly message: Uint8Array;
  readonly signature: Uint8Array;
  /** What each of the rules must answer. */
  readonly valid: Readonly<Record<Ed25519Rules, boolean>>;
}

/** The point with y = 3 has order 8·L. */
const T = model.mul(L, model.lift(3n)!);

/** One way to write [scalar]B + [torsion]T. */
interface Encoding {
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly scalar: bigint;
  readonly torsion: bigint;
  readonly canonical: boolean;
}

/** Every encoding of [scalar]B + [torsion]T, for each torsion. */
function encodings(scalar: bigint): Encoding[] {
  const base = model.mul(scalar, model.B);
  return [0n, 1n, 2n, 3n, 4n, 5n, 6n, 7n].flatMap((torsion) => {
    const [X, Y, Z] = model.add(base, model.mul(torsion, T));
    const x = divide(X, Z, P), y = divide(Y, Z, P);
    const ys = y + P < 2n ** 255n ? [y, y + P] : [y];
    const signs = x === 0n ? [0n, 1n] : [x & 1n];
    return ys.flatMap((y) => signs.map((sign) => model.pack(y, sign))).map((bytes, form) => ({
      name: `${scalar === 0n ? "" : "sB + "}${torsion}T${form === 0 ? "" : ` (form ${form})`}`,
      bytes,
      scalar,
      torsion,
      canonical: form === 0,
    }));
  });
}

const random = new Seeded("edge cases");
const randomScalar = () => toInteger(random.bytes(64)) % L;
const SMALL = encodings(0n);
const KEYS = [...encodings(randomScalar()), ...SMALL];
const NONCES = [...encodings(randomScalar()), ...SMALL];

function sign(A: Encoding, R: Encoding, message: Uint8Array) {
  const digest = createHash("sha512").update(concat(R.bytes, A.bytes, message)).digest();
  const k = toInteger(digest) % L;
  const exact = (k * A.torsion + R.torsion) % 8n === 0n;
  return { message, S: (R.scalar + k * A.scalar) % L, exact };
}

/** A signature that meets the cofactorless equation and one that does not, where each can exist. */
function signBothWays(A: Encoding, R: Encoding) {
  const residues = Array.from({ length: 8 }, (_, k) => (BigInt(k) * A.torsion + R.torsion) % 8n);
  return [...new Set(residues.map((residue) => residue === 0n))].map((exact) => {
    for (;;) {
      const signed = sign(A, R, random.bytes(8));
      if (signed.exact === exact) return signed;
    }
  });
}

function invalid(name: string, A: Uint8Array, R: Uint8Array, S: bigint, message: Uint8Array) {
  const valid = { strict: false, zip215: false, libsodium: false };
  return { name, publicKey: A, message, signature: concat(R, toBytes(S, 32)), valid };
}

function pairCases(A: Encoding, R: Encoding): EdgeCase[] {
  const strict = A.canonical && R.canonical && A.scalar !== 0n;
  return signBothWays(A, R).map(({ message, S, exact }) => ({
    name: `A = ${A.name}, R = ${R.name}, ${exact ? "exact" : "cofactored only"}`,
    publicKey: A.bytes,
    message,
    signature: concat(R.bytes, toBytes(S, 32)),
    valid: { strict, zip215: true, libsodium: strict && R.scalar !== 0n && exact },
  }));
}

/** A good signature with another S. Adding L leaves both equations true, and adding 1 neither. */
function scalarCases(A: Encoding, R: Encoding): EdgeCase[] {
  const { message, S } = sign(A, R, random.bytes(8));
  const changes = { "+ 1": (S + 1n) % L, "− 1": mod(S - 1n, L), "with bit 255": S | 1n << 255n };
  const unreduced = [1n, 2n, 8n, 14n].map((times) => [`+ ${times}L`, S + times * L] as const);
  return [...Object.entries(changes), ...unreduced].map(([change, S]) =>
    invalid(`A = ${A.name}, R = ${R.name}, S ${change}`, A.bytes, R.bytes, S, message)
  );
}

/** The challenge covers the bytes as given, so a signature does not survive re-encoding its R. */
function reencodedCase(R: Encoding): EdgeCase {
  const [A] = KEYS;
  const { message, S } = sign(A, SMALL.find((form) => form.torsion === R.torsion)!, R.bytes);
  return invalid(`R re-encoded as ${R.name}`, A.bytes, R.bytes, S, message);
}

/** Each y from p + 2 up, with either sign. No one knows a logarithm of those that are points. */
const UNREDUCED = Array.from({ length: 17 }, (_, i) => P + 2n + BigInt(i)).flatMap((y) =>
  [0n, 1n].map((sign) => ({ bytes: model.pack(y, sign), isPoint: model.lift(y - P) !== undefined }))
);

/** The bytes of public keys that are not on the curve. */
export const NON_POINTS: readonly Uint8Array[] = [
  model.pack(2n, 0n),
  ...UNREDUCED.filter(({ isPoint }) => !isPoint).map(({ bytes }) => bytes),
];

/** With S = 0 and the identity opposite, each would pass if it were mistaken for the identity. */
function foreignCases(): EdgeCase[] {
  const identity = SMALL[0].bytes, message = random.bytes(8);
  const points = UNREDUCED.filter(({ isPoint }) => isPoint).map(({ bytes }) => bytes);
  return [
    ...points.map((A) => invalid(`A = ${A.toHex()}`, A, identity, 0n, message)),
    ...[...points, ...NON_POINTS].map((R) => invalid(`R = ${R.toHex()}`, identity, R, 0n, message)),
  ];
}

/** Every public key among these is a point, so it imports. */
export const EDGE_CASES: readonly EdgeCase[] = [
  ...KEYS.flatMap((A) => NONCES.flatMap((R) => pairCases(A, R))),
  ...[KEYS[0], SMALL[0]].flatMap((A) => [NONCES[0], SMALL[0]].flatMap((R) => scalarCases(A, R))),
  ...SMALL.filter(({ canonical }) => !canonical).map(reencodedCase),
  ...foreignCases(),
];

/**
 * What the vectors of spacemeshos/ed25519 cannot show: that it would accept our signatures, and what
 * it does with torsion. Its functions are modelled here on noble's points.
 */

import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { recoverable } from "../../ed25519/recoverable.ts";
import { concat, equalBytes } from "../../internal/api/bytes.ts";
import { toInteger } from "../edwards/integers.ts";
import { ed25519 as noble } from "../peers/noble.ts";
import { assertBytes, test } from "../support/harness.ts";
import { Seeded } from "../support/seeded.ts";
import { MESSAGE_LENGTHS } from "./exchange.ts";

const { Point } = noble;
const { BASE, Fn } = Point;

const sha512 = (...parts: Uint8Array[]) => createHash("sha512").update(concat(...parts)).digest();
const hashToScalar = (...parts: Uint8Array[]) => Fn.create(toInteger(sha512(...parts)));

function sign2(seed: Uint8Array, message: Uint8Array) {
  const { scalar, prefix } = noble.utils.getExtendedPublicKey(seed);
  const r = hashToScalar(prefix, message);
  const R = BASE.multiply(r).toBytes();
  return concat(R, Fn.toBytes(Fn.create(r + hashToScalar(R, message) * scalar)));
}

function parse(message: Uint8Array, signature: Uint8Array) {
  const R = signature.subarray(0, 32);
  return { R, k: hashToScalar(R, message), sB: BASE.multiply(Fn.fromBytes(signature.slice(32))) };
}

function verify2(publicKey: Uint8Array, message: Uint8Array, signature: Uint8Array) {
  const { R, k, sB } = parse(message, signature);
  return equalBytes(sB.subtract(Point.fromBytes(publicKey).multiply(k)).toBytes(), R);
}

function extractPublicKey(message: Uint8Array, signature: Uint8Array) {
  const { R, k, sB } = parse(message, signature);
  return sB.subtract(Point.fromBytes(R)).multiply(Fn.inv(k)).toBytes();
}

test("recoverable signatures against a model of Sign2, Verify2 and ExtractPublicKey", () => {
  const random = new Seeded("spacemesh");
  for (const length of MESSAGE_LENGTHS) {
    const [seed, message] = [random.bytes(32), random.bytes(length)];
    const key = recoverable.importPrivateKey(seed);
    const publicKey = noble.getPublicKey(seed);
    const [ours, theirs] = [key.sign(message), sign2(seed, message)];

    assert.ok(verify2(publicKey, message, ours));
    assertBytes(extractPublicKey(message, ours), publicKey);
    assert.ok(recoverable.importPublicKey(publicKey).verify(message, theirs));
    assertBytes(recoverable.recoverPublicKey(message, theirs).toBytes(), publicKey);
    // Sign2 shares its nonce with ordinary Ed25519, which discloses the key. Ours must not.
    assert.ok(!equalBytes(ours.subarray(0, 32), theirs.subarray(0, 32)));

    const other = random.bytes(length + 1);
    assert.ok(!verify2(publicKey, other, ours) && !key.publicKey.verify(other, theirs));
    assertBytes(recoverable.recoverPublicKey(other, ours).toBytes(), extractPublicKey(other, ours));
  }
});

test("recovery and verification follow the model when R has a torsion part", () => {
  const random = new Seeded("spacemesh torsion");
  // The point with y = 3 has order 8·L.
  const generator = Point.fromBytes(Fn.toBytes(3n));
  const T = generator.multiply(Fn.ORDER - 1n).add(generator);
  const verdicts = new Set<boolean>();
  for (let round = 1n; round <= 32n; round++) {
    const message = random.bytes(8);
    const R = BASE.multiply(hashToScalar(message)).add(T.multiply(round)).toBytes();
    const signature = concat(R, Fn.toBytes(hashToScalar(R)));
    const recovered = recoverable.recoverPublicKey(message, signature);
    assertBytes(recovered.toBytes(), extractPublicKey(message, signature));
    const valid = verify2(recovered.toBytes(), message, signature);
    assert.equal(recovered.verify(message, signature), valid);
    verdicts.add(valid);
  }
  assert.equal(verdicts.size, 2);
});

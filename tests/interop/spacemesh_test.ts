/**
 * spacemeshos/ed25519 itself is not run here. Its four functions are modelled on noble's points,
 * and the derivation is tied to the one vector that it publishes.
 */

import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { deriveKey } from "../../ed25519/derive.ts";
import { recoverable } from "../../ed25519/recoverable.ts";
import { concat, equalBytes } from "../../internal/api/bytes.ts";
import { toInteger } from "../edwards/integers.ts";
import { ed25519 as noble } from "../peers/noble.ts";
import { assertBytes, fromHex, test, utf8 } from "../support/harness.ts";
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

function derivedSeed(seed: Uint8Array, index: bigint, salt: Uint8Array) {
  const encoded = new Uint8Array(8);
  new DataView(encoded.buffer).setBigUint64(0, index, true);
  return sha512(seed, salt, encoded).subarray(0, 32);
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

test("deriveKey against a model of NewDerivedKeyFromSeed", () => {
  const seed = fromHex("8d03a58456bb1b45f696032444b09d476fa5406f998ed0a50e694ee8a40cfb09");
  assertBytes(
    derivedSeed(seed, 5n, utf8("Spacemesh rocks")),
    "b6e1caa7ed8fb8b517dbbd5a49f7c9e76f33f0dd74100396207b640479d6fade",
  );
  const random = new Seeded("spacemesh salts");
  for (const index of [0n, 5n, 2n ** 32n, 2n ** 53n + 1n, 2n ** 64n - 1n]) {
    for (const salt of MESSAGE_LENGTHS.map((length) => random.bytes(length))) {
      assertBytes(deriveKey(seed, { index, salt }).toBytes(), derivedSeed(seed, index, salt));
    }
  }
});

/** What is ML-DSA's own in the public API: key forms, contexts, μ, digests and hedging. */

import assert from "node:assert/strict";
import { useBackend } from "../../backend.ts";
import { signWith } from "../../mldsa/hazmat.ts";
import { mldsa44, mldsa65, mldsa87, type MlDsaHash } from "../../mldsa/mod.ts";
import { ML_DSA_SETS } from "../../mldsa/standard.ts";
import { assertBytes, assertFails, BACKENDS, test, utf8 } from "../support/harness.ts";
import { reference } from "../support/reference.ts";
import { Seeded } from "../support/seeded.ts";
import { withRandomness } from "../support/webcrypto.ts";
import { algorithmNamed, ALGORITHMS } from "./support.ts";

const message = utf8("a message");
const context = utf8("a purpose");
const deterministic = true;
const SEED = new Seeded("key").bytes(32);

for (const { name, k, l, sBits, privateKeyBytes } of ML_DSA_SETS) {
  const algorithm = algorithmNamed(name);

  test(`${name}: an expanded key is the same key, without its seed`, () => {
    const key = algorithm.importPrivateKey(SEED);
    const expanded = algorithm.importPrivateKey(key.toBytes("expanded"));
    assertBytes(key.toBytes(), SEED);
    assertFails(() => expanded.toBytes(), "no-seed");
    assertBytes(expanded.toBytes("expanded"), key.toBytes("expanded"));
    assert.ok(expanded.equals(key) && expanded.publicKey.equals(key.publicKey));
    assertBytes(expanded.sign(message, { deterministic }), key.sign(message, { deterministic }));
  });

  test(`${name}: every redundant part of an expanded key is checked`, () => {
    const good = algorithm.importPrivateKey(SEED).toBytes("expanded");
    const changed = (at: number, change: (byte: number) => number) => () =>
      algorithm.importPrivateKey(good.map((byte, i) => i === at ? change(byte) : byte));
    const flip = (byte: number) => byte ^ 1;
    const t0 = 128 + 32 * sBits * (l + k);
    for (const at of [64, 127]) assertFails(changed(at, flip), "invalid-key", /tr is/);
    for (const at of [0, 31, t0, privateKeyBytes - 1]) {
      assertFails(changed(at, flip), "invalid-key", /t0 /);
    }
    // The first field of s1 and of s2, each just out of range, and the last of s2.
    const withField = (field: number) => (byte: number) => byte >> sBits << sBits | field;
    for (const at of [128, 128 + 32 * sBits * l]) {
      assertFails(changed(at, withField(sBits === 3 ? 5 : 9)), "invalid-key", /out of range/);
      assertFails(changed(at, withField(good[at] & 1 ^ 1)), "invalid-key", /t0 /);
    }
    assertFails(changed(t0 - 1, () => 255), "invalid-key", /out of range/);
    // Nothing depends on K but the masks.
    const otherK = changed(32, flip)();
    assert.ok(otherK.publicKey.verify(message, otherK.sign(message)));
  });

  Deno.test(`${name}: keys and streams in use follow a change of backend`, () => {
    const key = algorithm.importPrivateKey(SEED);
    const expected = key.sign(message, { deterministic });
    const stream = key.publicKey.createMu();
    try {
      message.forEach((byte, i) => {
        useBackend(BACKENDS[i >> 1 & 1]);
        stream.update(Uint8Array.of(byte));
        assertBytes(key.sign(message, { deterministic }), expected);
        assert.ok(key.publicKey.verify(message, expected));
      });
      assert.ok(key.publicKey.verifyMu(stream.digest(), expected));
    } finally {
      useBackend("auto");
    }
  });
}

test("ML-DSA: sizes are those of table 2", () => {
  assert.deepEqual(ALGORITHMS.map(({ sizes }) => sizes), [
    { seed: 32, publicKey: 1312, signature: 2420 },
    { seed: 32, publicKey: 1952, signature: 3309 },
    { seed: 32, publicKey: 2592, signature: 4627 },
  ]);
});

test("ML-DSA: a wrong length names what it fits", () => {
  const bytes = (length: number) => new Uint8Array(length);
  const cases: [() => unknown, RegExp][] = [
    [() => mldsa65.importPublicKey(bytes(2592)), /1952 bytes, not 2592.* an ML-DSA-87 public key/],
    [() => mldsa65.importPublicKey(bytes(4032)), /an ML-DSA-65 private key/],
    [() => mldsa87.importPublicKey(bytes(2420)), /an ML-DSA-44 signature/],
    [() => mldsa44.importPrivateKey(bytes(4896)), /32 or 2560 bytes.* an ML-DSA-87 private key/],
    [() => mldsa44.importPrivateKey(bytes(1312)), /an ML-DSA-44 public key/],
    [() => mldsa44.importPrivateKey(bytes(32), "expanded"), /2560 bytes, not 32$/],
  ];
  for (const [attempt, text] of cases) assertFails(attempt, "invalid-length", text);
  assertFails(() => mldsa44.importPrivateKey(SEED, "keypair"), "invalid-argument");
});

test("ML-DSA: each way of signing is hedged unless it is told not to be", () => {
  const key = mldsa44.importPrivateKey(SEED);
  const digest = new Uint8Array(64);
  const ways = [
    (options = {}) => key.sign(message, options),
    (options = {}) => key.signMu(digest, options),
    (options = {}) => key.signDigest(digest, { hash: "SHA-512", ...options }),
  ];
  for (const sign of ways) {
    assert.notDeepEqual(sign(), sign());
    assert.notDeepEqual(sign({ deterministic: false }), sign({ deterministic: false }));
    assertBytes(withRandomness(() => new Uint8Array(32), sign), sign({ deterministic }));
  }
});

test("ML-DSA: a signature is bound to its context, of up to 255 bytes", () => {
  const key = mldsa44.importPrivateKey(SEED);
  const contexts = [new Uint8Array(0), Uint8Array.of(0), context, new Uint8Array(255)];
  for (const signed of contexts) {
    const signature = key.sign(message, { context: signed });
    for (const context of contexts) {
      assert.equal(key.publicKey.verify(message, signature, { context }), context === signed);
    }
    assert.equal(key.publicKey.verify(message, signature), signed.length === 0);
  }
  const tooLong = { context: new Uint8Array(256) };
  assertFails(() => key.sign(message, tooLong), "invalid-argument");
  assertFails(() => key.publicKey.verify(message, message, tooLong), "invalid-argument");
  assertFails(() => key.publicKey.createMu(tooLong), "invalid-argument");
});

test("ML-DSA: μ of a stream, cut anywhere, signs as the whole message does", () => {
  const random = new Seeded("mu");
  const key = mldsa65.importPrivateKey(SEED);
  const long = random.bytes(100_000);
  const tr = reference("shake256", [key.publicKey.toBytes()], 64);
  const expected = reference("shake256", [tr, Uint8Array.of(0, context.length), context, long], 64);
  const [stream, other] = [key.publicKey.createMu({ context }), key.publicKey.createMu()];
  for (let at = 0; at < long.length;) {
    stream.update(long.subarray(at, at += random.pick([0, 1, 7, 135, 136, 137, 20_000])));
    other.update(message);
  }
  const mu = stream.digest();
  assertBytes(mu, expected);
  const signature = key.signMu(mu, { deterministic });
  assertBytes(signature, key.sign(long, { context, deterministic }));
  assert.ok(key.publicKey.verifyMu(mu, signature));
  assert.ok(!key.publicKey.verifyMu(other.digest(), signature));
});

test("ML-DSA: misuse of μ is an error", () => {
  const key = mldsa44.importPrivateKey(SEED);
  const [finished, destroyed] = [key.publicKey.createMu(), key.publicKey.createMu()];
  assert.throws(() => finished.update("text"), TypeError);
  const mu = finished.digest();
  assertBytes(mu, key.publicKey.createMu().digest());
  destroyed.destroy();
  for (const stream of [finished, destroyed]) {
    assertFails(() => stream.update(message), "destroyed");
    assertFails(() => stream.digest(), "destroyed");
  }
  assertFails(() => key.signMu(mu.subarray(1)), "invalid-length");
  assertFails(() => key.publicKey.verifyMu(message, key.signMu(mu)), "invalid-length");
  assertFails(() => key.signMu(mu, { context }), "invalid-argument");
  assertFails(() => key.publicKey.verifyMu(mu, key.signMu(mu), { context }), "invalid-argument");
});

test("ML-DSA: a digest's signature is bound to its hash, and its length is checked", () => {
  const key = mldsa44.importPrivateKey(SEED);
  const byLength: [number, MlDsaHash[]][] = [
    [28, ["SHA-224", "SHA-512/224", "SHA3-224"]],
    [32, ["SHA-256", "SHA-512/256", "SHA3-256", "SHAKE128"]],
    [48, ["SHA-384", "SHA3-384"]],
    [64, ["SHA-512", "SHA3-512", "SHAKE256"]],
  ];
  for (const [length, hashes] of byLength) {
    const digest = new Uint8Array(length);
    for (const hash of hashes) {
      const signature = key.signDigest(digest, { hash, context });
      for (const other of hashes) {
        const valid = key.publicKey.verifyDigest(digest, signature, { hash: other, context });
        assert.equal(valid, other === hash);
      }
      assert.ok(!key.publicKey.verifyDigest(digest, signature, { hash }));
      assert.ok(!key.publicKey.verify(digest, signature, { context }));
      for (const wrong of [new Uint8Array(length - 1), new Uint8Array(length + 1)]) {
        assertFails(() => key.signDigest(wrong, { hash }), "invalid-length", new RegExp(hash));
        assertFails(() => key.publicKey.verifyDigest(wrong, signature, { hash }), "invalid-length");
      }
    }
  }
  for (const options of [undefined, {}, { hash: "SHA-1" }, { hash: "toString" }]) {
    assertFails(() => key.signDigest(SEED, options as never), "invalid-argument", /SHA-256/);
  }
});

test("ML-DSA: signWith takes a live private key and 32 bytes, and keeps them intact", () => {
  const key = mldsa87.importPrivateKey(SEED);
  const randomness = new Uint8Array(32).fill(9);
  const signature = signWith(key, message, { randomness, context });
  assertBytes(randomness, "09".repeat(32));
  assertBytes(signature, withRandomness(() => randomness, () => key.sign(message, { context })));
  assertFails(() => signWith(key, message, { randomness: message }), "invalid-length");
  assert.throws(() => signWith(key, message, {} as never), TypeError);
  assert.throws(() => signWith(SEED as never, message, { randomness }), TypeError);
  assertFails(() => signWith(key.publicKey as never, message, { randomness }), "invalid-key");
  key.destroy();
  assertFails(() => signWith(key, message, { randomness }), "destroyed");
  assert.ok(key.publicKey.verify(message, signature, { context }));
});

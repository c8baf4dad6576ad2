import assert from "node:assert/strict";
import * as schemes from "../../mldsa/dilithium.ts";
import { signWith } from "../../mldsa/hazmat.ts";
import { mldsa44, mldsa65 } from "../../mldsa/mod.ts";
import { assertBytes, assertFails, test, utf8 } from "../support/harness.ts";
import { katDigests, publishedDigests, signatureRecords } from "../support/nist_kat.ts";
import { Seeded } from "../support/seeded.ts";
import { vectorTest } from "../support/vectors.ts";

const { dilithium2, dilithium2_aes, dilithium3 } = schemes;
const ALL: schemes.Dilithium[] = Object.values(schemes);
const message = utf8("an old protocol");

for (const scheme of ALL) {
  vectorTest(`${scheme.name}: the digest of NIST's 100 records`, () => {
    const records = signatureRecords(100, (random, message) => {
      const key = scheme.importPrivateKey(random.bytes(32));
      return {
        pk: key.publicKey.toBytes(),
        sk: key.toBytes("expanded"),
        signature: key.sign(message),
      };
    });
    assert.deepEqual(katDigests(scheme.name, records), publishedDigests(scheme.name));
  });

  test(`${scheme.name}: both forms of a key sign alike, and only the signature verifies`, () => {
    const random = new Seeded(scheme.name);
    const key = scheme.importPrivateKey(random.bytes(32));
    const publicKey = scheme.importPublicKey(key.publicKey.toBytes());
    const signature = key.sign(message);
    assert.equal(signature.length, scheme.sizes.signature);
    assertBytes(scheme.importPrivateKey(key.toBytes("expanded")).sign(message), signature);
    assert.ok(publicKey.verify(message, signature));
    assert.ok(!publicKey.verify(random.flipBit(message), signature));
    assert.ok(!publicKey.verify(message, random.flipBit(signature)));
    assert.ok(!publicKey.verify(message, Uint8Array.of(...signature, 0)));
  });
}

test("Dilithium: signing is deterministic unless told otherwise", () => {
  const key = dilithium3.generateKey();
  assertBytes(key.sign(message), key.sign(message, { deterministic: true }));
  const [first, second] = [1, 2].map(() => key.sign(message, { deterministic: false }));
  assert.notDeepEqual(first, second);
  assert.ok(key.publicKey.verify(message, first) && key.publicKey.verify(message, second));
});

test("Dilithium: a context is refused, not dropped", () => {
  const key = dilithium2.generateKey();
  const options = { context: utf8("purpose") };
  assertFails(() => key.sign(message, options), "invalid-argument", /context/);
  assertFails(() => key.publicKey.verify(message, key.sign(message), options), "invalid-argument");
});

test("Dilithium: schemes of equal sizes do not mix", () => {
  const alike = [dilithium2, dilithium2_aes, mldsa44];
  for (const signer of alike) {
    const key = signer.generateKey();
    const signature = key.sign(message);
    for (const verifier of alike) {
      const publicKey = verifier.importPublicKey(key.publicKey.toBytes());
      assert.equal(publicKey.verify(message, signature), verifier === signer);
      assert.equal(publicKey.equals(key.publicKey), verifier === signer);
    }
  }
  const key = dilithium2.generateKey();
  assertFails(() => dilithium2_aes.importPrivateKey(key.toBytes("expanded")), "invalid-key");
  assertFails(() => signWith(key, message, { randomness: new Uint8Array(32) }), "invalid-key");
});

test("Dilithium: a wrong length names what it fits", () => {
  const fromStandard = mldsa65.generateKey().toBytes("expanded");
  assertFails(
    () => dilithium3.importPrivateKey(fromStandard),
    "invalid-length",
    /an ML-DSA-65 priv/,
  );
  const larger = new Uint8Array(4000);
  assertFails(() => dilithium2_aes.importPrivateKey(larger), "invalid-length", /a Dilithium3-AES/);
});

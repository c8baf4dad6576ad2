import assert from "node:assert/strict";
import { concat } from "../../internal/api/bytes.ts";
import { encapsulateWith } from "../../mlkem/hazmat.ts";
import { kyber768, kyber768_90s } from "../../mlkem/kyber.ts";
import { mlkem768 } from "../../mlkem/mod.ts";
import { assertBytes, assertFails, test } from "../support/harness.ts";
import { katDigests, kemRecords, publishedDigests } from "../support/nist_kat.ts";
import { Seeded } from "../support/seeded.ts";
import { vectorTest } from "../support/vectors.ts";
import { H, KDF, KYBER, withCoefficient } from "./support.ts";

for (const algorithm of KYBER) {
  const { name } = algorithm;

  vectorTest(`${name}: NIST's round-3 known answers`, () => {
    const records = kemRecords(name.endsWith("90s") ? 1 : 100, (random) => {
      const key = algorithm.importPrivateKey(concat(random.bytes(32), random.bytes(32)));
      const { ciphertext: ct, sharedSecret: ss } = encapsulateWith(key.publicKey, random.bytes(32));
      const sk = key.toBytes("expanded");
      assertBytes(algorithm.importPrivateKey(sk).decapsulate(ct), ss);
      return { pk: key.publicKey.toBytes(), sk, ct, ss };
    });
    assert.deepEqual(katDigests(name, records), publishedDigests(name));
  });

  test(`${name}: a changed ciphertext gives KDF(z ‖ H(c))`, () => {
    const random = new Seeded(name);
    const seed = random.bytes(64);
    const key = algorithm.importPrivateKey(seed);
    const c = random.flipBit(encapsulateWith(key.publicKey, random.bytes(32)).ciphertext);
    assertBytes(key.decapsulate(c), KDF(algorithm, seed.subarray(32), H(algorithm, c)));
  });
}

test("Kyber: a public coefficient of q or more acts modulo q", () => {
  const random = new Seeded("unreduced");
  const dk = kyber768.importPrivateKey(random.bytes(64)).toBytes("expanded");
  const ek = dk.subarray(1152, -64);
  const index = Array.from({ length: 384 }, (_, i) => 2 * i)
    .find((i) => (ek[1.5 * i + 1] & 15) < 2)!;
  const value = ek[1.5 * index] | (ek[1.5 * index + 1] & 15) << 8;
  const unreduced = withCoefficient(ek, index, value + 3329);
  const publicKey = kyber768.importPublicKey(unreduced);
  assertBytes(publicKey.toBytes(), unreduced);
  const key = kyber768.importPrivateKey(
    concat(dk.subarray(0, 1152), unreduced, H(kyber768, unreduced), dk.subarray(-32)),
  );
  const { ciphertext, sharedSecret } = encapsulateWith(publicKey, random.bytes(32));
  assertBytes(key.decapsulate(ciphertext), sharedSecret);
});

test("Kyber: its keys are not ML-KEM's, though the bytes fit", () => {
  const key = mlkem768.importPrivateKey(new Seeded("mixed").bytes(64));
  const kyber = kyber768.importPublicKey(key.publicKey.toBytes());
  const { ciphertext, sharedSecret } = kyber.encapsulate();
  assert.notDeepEqual(key.decapsulate(ciphertext), sharedSecret);
  assert.equal(kyber.equals(key.publicKey), false);
  assertFails(() => kyber768_90s.importPrivateKey(key.toBytes("expanded")), "invalid-key");
  assertFails(
    () => kyber768_90s.importPublicKey(new Uint8Array(800)),
    "invalid-length",
    /800 bytes is a Kyber512-90s public key/,
  );
});

import assert from "node:assert/strict";
import { useBackend } from "../../backend.ts";
import { concat } from "../../internal/api/bytes.ts";
import { encapsulateWith } from "../../mlkem/hazmat.ts";
import { mlkem1024, mlkem512, mlkem768 } from "../../mlkem/mod.ts";
import { family } from "../../mlkem/scheme.ts";
import { assertBytes, assertFails, BACKENDS, test } from "../support/harness.ts";
import { Seeded } from "../support/seeded.ts";
import { readText, vectorTest } from "../support/vectors.ts";
import { noRandomness, withRandomness } from "../support/webcrypto.ts";
import { accumulate, ACCUMULATED_DIGESTS } from "./accumulated.ts";
import { H, KDF, KYBER, ML_KEM, withCoefficient } from "./support.ts";

test("ML-KEM-768: the accumulated digest of 100 iterations", () => {
  assert.equal(accumulate(100), ACCUMULATED_DIGESTS[100]);
});

for (const algorithm of ML_KEM) {
  const { name, sizes } = algorithm;
  const vectorBytes = sizes.publicKey - 32, last = vectorBytes / 1.5 - 1;

  test(`${name}: a change anywhere in a ciphertext gives J(z ‖ c)`, () => {
    const random = new Seeded(name);
    const seed = random.bytes(64), key = algorithm.importPrivateKey(seed);
    const { ciphertext, sharedSecret } = key.publicKey.encapsulate();
    for (let i = sizes.ciphertext - 1; i >= 0; i -= 15) {
      const c = ciphertext.with(i, ciphertext[i] ^ 1 << random.below(8));
      assertBytes(key.decapsulate(c), KDF(algorithm, seed.subarray(32), c));
    }
    assertBytes(key.decapsulate(ciphertext), sharedSecret);
  });

  test(`${name}: a public coefficient may be q − 1 but not q`, () => {
    const ek = algorithm.generateKey().publicKey.toBytes();
    for (const index of [0, 1, 255, 256, last - 1, last]) {
      const edge = withCoefficient(ek, index, 3328);
      assertBytes(algorithm.importPublicKey(edge).toBytes(), edge);
      for (const value of [3329, 4095]) {
        assertFails(
          () => algorithm.importPublicKey(withCoefficient(ek, index, value)),
          "invalid-key",
        );
      }
    }
  });

  test(`${name}: every part of an expanded key is checked, without randomness`, () => {
    const key = algorithm.importPrivateKey(new Seeded(name).bytes(64));
    const dk = key.toBytes("expanded"), ek = key.publicKey.toBytes();
    const s = dk.subarray(0, vectorBytes), z = dk.subarray(-32);
    const refuses = (s: Uint8Array, ek: Uint8Array, h: Uint8Array, why: RegExp) =>
      assertFails(() => algorithm.importPrivateKey(concat(s, ek, h, z)), "invalid-key", why);
    const h = H(algorithm, ek), unreduced = withCoefficient(ek, last, 3329);
    const otherRho = ek.with(-1, ek.at(-1)! ^ 1);
    withRandomness(noRandomness, () => {
      const imported = algorithm.importPrivateKey(dk);
      assert.ok(imported.equals(key) && imported.publicKey.equals(key.publicKey));
      assertFails(() => imported.toBytes(), "no-seed");
      refuses(s, ek, h.with(31, h[31] ^ 128), /H\(ek\)/);
      refuses(s, unreduced, H(algorithm, unreduced), /public key has a coefficient/);
      refuses(withCoefficient(s, last, 3329), ek, h, /secret coefficient/);
      refuses(withCoefficient(s, last, 1), ek, h, /does not match/);
      refuses(s, otherRho, H(algorithm, otherRho), /does not match/);
    });
  });
}

vectorTest("ML-KEM: the inconsistent example keys are refused", () => {
  // The expanded key ends each file.
  const read = (file: string) =>
    Uint8Array.fromBase64(readText(`keys/ml-kem/${file}.priv`).replace(/-----.*-----/g, ""));
  const expanded = (der: Uint8Array) => () => mlkem512.importPrivateKey(der.subarray(-1632));
  assertFails(expanded(read("bad-ML-KEM-512-2")), "invalid-key", /does not match/);
  assertFails(expanded(read("bad-ML-KEM-512-3")), "invalid-key", /H\(ek\)/);
  for (const file of ["ML-KEM-512-both", "bad-ML-KEM-512-1", "bad-ML-KEM-512-4"]) {
    const der = read(file);
    const fromSeed = mlkem512.importPrivateKey(der.subarray(-1700, -1636));
    assert.equal(fromSeed.equals(expanded(der)()), !file.startsWith("bad"), file);
  }
});

test("ML-KEM: a wrong length names what it fits", () => {
  const big = mlkem1024.generateKey(), key = mlkem768.generateKey();
  const wrong = (run: () => unknown, message: RegExp) =>
    assertFails(run, "invalid-length", message);
  wrong(
    () => mlkem768.importPublicKey(big.publicKey.toBytes()),
    /1568 bytes is an ML-KEM-1024 public key/,
  );
  wrong(
    () => mlkem768.importPrivateKey(big.toBytes("expanded")),
    /is an ML-KEM-1024 expanded private key/,
  );
  wrong(() => mlkem768.importPrivateKey(key.publicKey.toBytes()), /is an ML-KEM-768 public key/);
  wrong(() => mlkem768.importPrivateKey(key.toBytes(), "expanded"), /must be 2400 bytes, not 64/);
  wrong(() => key.decapsulate(new Uint8Array(768)), /is an ML-KEM-512 ciphertext/);
  wrong(() => key.decapsulate(new Uint8Array(1089)), /must be 1088 bytes, not 1089$/);
  wrong(() => encapsulateWith(key.publicKey, new Uint8Array(64)), /coins must be 32 bytes/);
});

test("ML-KEM: coins given to encapsulate are an error, and hazmat takes public keys only", () => {
  const key = mlkem768.generateKey(), coins = new Uint8Array(32);
  assertFails(() => key.publicKey.encapsulate(coins), "invalid-argument");
  assertFails(() => encapsulateWith(key as never, coins), "invalid-key");
  assert.throws(() => encapsulateWith(key.publicKey.toBytes() as never, coins), TypeError);
});

test("ML-KEM: a key that keeps its expansion survives a switch of backend, and its public half destroy()", () => {
  const key = mlkem768.generateKey(), coins = new Seeded("reuse").bytes(32);
  const expected = encapsulateWith(key.publicKey, coins);
  for (const backend of [...BACKENDS, ...BACKENDS]) {
    useBackend(backend);
    assert.deepEqual(encapsulateWith(key.publicKey, coins), expected);
    assertBytes(key.decapsulate(expected.ciphertext), expected.sharedSecret);
  }
  key.destroy();
  assertFails(() => key.decapsulate(expected.ciphertext), "destroyed");
  assert.deepEqual(encapsulateWith(key.publicKey, coins), expected);
});

test("ML-KEM and Kyber: scratch memory and the stack are zero after every operation", () => {
  const scratch = family.run((_, scratch) => scratch);
  const zeros = new Uint8Array(scratch.end);
  function wiped<T>(result: T): T {
    assert.deepEqual(scratch.view(0, scratch.end), zeros);
    return result;
  }
  for (const algorithm of [...ML_KEM, ...KYBER]) {
    const key = wiped(algorithm.generateKey());
    wiped(key.decapsulate(wiped(key.publicKey.encapsulate()).ciphertext));
    const dk = withCoefficient(key.toBytes("expanded"), 0, 4095);
    wiped(assertFails(() => algorithm.importPrivateKey(dk), "invalid-key"));
  }
});

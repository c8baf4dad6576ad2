/** What every algorithm promises about its key objects and options. */

import assert from "node:assert/strict";
import { inspect } from "node:util";
import { useBackend } from "../../backend.ts";
import { ALGORITHMS, inputLength, KEMS, SIGNATURE_SCHEMES, useKey } from "../support/algorithms.ts";
import { assertBytes, assertFails, BACKENDS, test } from "../support/harness.ts";
import { Seeded } from "../support/seeded.ts";

for (const algorithm of ALGORITHMS) {
  const { name, sizes } = algorithm;
  const random = new Seeded(name);
  const [seed, otherSeed] = [random.bytes(sizes.seed), random.bytes(sizes.seed)];
  const input = random.bytes(inputLength(algorithm));

  test(`${name}: keys say what they are, and compare by value`, () => {
    assert.ok(Object.isFrozen(algorithm) && Object.isFrozen(sizes));
    const [key, same, other] = [seed, seed, otherSeed].map((bytes) =>
      algorithm.importPrivateKey(bytes)
    );
    assert.deepEqual([key.algorithm, key.type, key.publicKey.algorithm, key.publicKey.type], [
      name,
      "private",
      name,
      "public",
    ]);
    assert.equal(key.publicKey.toBytes().length, sizes.publicKey);
    assert.deepEqual([same, other, key.publicKey].map((each) => key.equals(each)), [
      true,
      false,
      false,
    ]);
    assert.deepEqual(
      [same.publicKey, other.publicKey, key].map((each) => key.publicKey.equals(each)),
      [true, false, false],
    );
    assert.equal(algorithm.generateKey().equals(algorithm.generateKey()), false);
    const sibling = ALGORITHMS.find((each) =>
      each !== algorithm && each.sizes.seed === sizes.seed
    ) ?? ALGORITHMS[0];
    assert.equal(
      key.equals(sibling.importPrivateKey(new Seeded(name).bytes(sibling.sizes.seed))),
      false,
    );
    assert.throws(() => key.equals(seed), TypeError);
  });

  test(`${name}: a logged private key shows its public key, and is otherwise the same text`, () => {
    const logs = [seed, otherSeed].map((bytes) => {
      const key = algorithm.importPrivateKey(bytes);
      for (let use = 0; use < 3; use++) useKey(algorithm, key, input);
      const deep = {
        depth: 9,
        showHidden: true,
        getters: true,
        maxStringLength: null,
        strAbbreviateSize: Infinity,
      };
      const { x, pub, base64url } = key.publicKey;
      return [inspect(key, deep), Deno.inspect(key, deep), JSON.stringify(key), `${key}`].join()
        .replaceAll(x ?? pub ?? base64url, "the public key");
    });
    assert.equal(logs[0], logs[1]);
    assert.ok(logs[0].includes(name));
  });

  test(`${name}: a destroyed key refuses work, and its public key lives on`, () => {
    for (const destroy of ["destroy", Symbol.dispose]) {
      const key = algorithm.importPrivateKey(seed);
      const publicBytes = key.publicKey.toBytes();
      key[destroy]();
      key[destroy]();
      assertFails(() => useKey(algorithm, key, input), "destroyed");
      assertFails(() => key.toBytes(), "destroyed");
      assertFails(() => key.equals(algorithm.importPrivateKey(seed)), "destroyed");
      assertBytes(key.publicKey.toBytes(), publicBytes);
    }
  });

  test(`${name}: wrong lengths and formats are named`, () => {
    for (const length of [0, sizes.seed - 1, sizes.seed + 1]) {
      assertFails(
        () => algorithm.importPrivateKey(new Uint8Array(length)),
        "invalid-length",
        new RegExp(`not ${length}`),
      );
    }
    assertFails(
      () => algorithm.importPublicKey(new Uint8Array(sizes.publicKey + 1)),
      "invalid-length",
    );
    assertFails(() => algorithm.importPrivateKey(seed, "pem"), "invalid-argument", /"seed"/);
    assertFails(
      () => algorithm.importPrivateKey(seed).toBytes("pem"),
      "invalid-argument",
      /"seed"/,
    );
  });

  test(`${name}: a live key follows a switch of backend`, () => {
    const key = algorithm.importPrivateKey(seed);
    const expected = useKey(algorithm, key, input);
    for (const backend of BACKENDS) {
      useBackend(backend);
      assertBytes(useKey(algorithm, key, input), expected);
      for (let use = 0; use < 3 && key.sign; use++) {
        assert.equal(key.publicKey.verify(input, expected), true);
      }
    }
  });
}

for (const scheme of SIGNATURE_SCHEMES) {
  const random = new Seeded(scheme.name);
  const message = random.bytes(30);

  test(`${scheme.name}: a malformed signature is false, not an exception`, () => {
    const key = scheme.generateKey();
    const signature = key.sign(message);
    assert.equal(signature.length, scheme.sizes.signature);
    const bad = [
      new Uint8Array(),
      signature.subarray(0, -1),
      Uint8Array.of(...signature, 0),
      new Uint8Array(signature.length),
      new Uint8Array(signature.length).fill(0xff),
      ...Array.from(
        { length: 5 },
        () => [random.bytes(signature.length), random.flipBit(signature)],
      ).flat(),
    ];
    for (const bytes of bad) assert.equal(key.publicKey.verify(message, bytes), false);
    assert.equal(key.publicKey.verify(message, signature), true);
  });

  test(`${scheme.name}: a misplaced context is an error`, () => {
    const key = scheme.generateKey();
    const signature = key.sign(message);
    const context = Uint8Array.of(1);
    for (
      const options of [
        { ctx: context },
        context,
        context.buffer,
        "context",
        [context],
        null,
        new Map(),
        { context: new Uint8Array(256) },
      ]
    ) {
      assertFails(() => key.sign(message, options), "invalid-argument");
      assertFails(() => key.publicKey.verify(message, signature, options), "invalid-argument");
    }
  });
}

for (const kem of KEMS) {
  test(`${kem.name}: a damaged ciphertext gives another secret, and a short one an error`, () => {
    const key = kem.generateKey();
    const { ciphertext, sharedSecret } = kem.importPublicKey(key.publicKey.toBytes()).encapsulate();
    assert.deepEqual([ciphertext.length, sharedSecret.length], [
      kem.sizes.ciphertext,
      kem.sizes.sharedSecret,
    ]);
    assertBytes(key.decapsulate(ciphertext), sharedSecret);
    assert.notDeepEqual(key.decapsulate(new Seeded(kem.name).flipBit(ciphertext)), sharedSecret);
    assertFails(() => key.decapsulate(ciphertext.subarray(1)), "invalid-length");
  });
}

/** A key object in the hands of JSON, clones, deep equality and curious code. */

import assert from "node:assert/strict";
import { decodeKey, encodeKey, findAlgorithm } from "../../keys/mod.ts";
import { ALGORITHMS, inputLength, useKey } from "../support/algorithms.ts";
import { assertFails, test } from "../support/harness.ts";
import { Seeded } from "../support/seeded.ts";

/** All that own properties, getters, prototypes and constructors lead to, short of the built-ins. */
function reachableFrom(key): Set<object> {
  const found = new Set([key]);
  for (const object of found) {
    const values = [Object.getPrototypeOf(object)];
    for (const name of Reflect.ownKeys(object)) {
      const { value, get } = Object.getOwnPropertyDescriptor(object, name);
      values.push(value, get && attempt(() => get.call(key)));
    }
    const builtIn = [Object.prototype, Function.prototype];
    for (const value of values) {
      if (Object(value) === value && !builtIn.includes(value)) found.add(value);
    }
  }
  return found;
}

function attempt(run) {
  try {
    return run();
  } catch {
    return undefined;
  }
}

for (const algorithm of ALGORITHMS) {
  const { name, sizes } = algorithm;
  const random = new Seeded(name);
  const [seed, otherSeed] = [random.bytes(sizes.seed), random.bytes(sizes.seed)];
  const input = random.bytes(inputLength(algorithm));
  const hasJwk = attempt(() => findAlgorithm(name)) !== undefined;

  test(`${name}: JSON and clones keep a public key`, () => {
    const { publicKey } = algorithm.importPrivateKey(seed);
    const json = JSON.stringify(publicKey), clone = structuredClone(publicKey);
    const base64url = publicKey.toBytes().toBase64({ alphabet: "base64url", omitPadding: true });
    const members = hasJwk ? encodeKey(publicKey, "jwk") : { base64url };
    assert.deepEqual(clone, { algorithm: name, type: "public", ...members });
    assert.deepEqual(JSON.parse(json), clone);
    for (const data of [json, clone]) {
      if (hasJwk) assert.ok(decodeKey(data).equals(publicKey));
      else assertFails(() => decodeKey(data), "unsupported", /base64url member.*importPublicKey/);
    }
    assert.throws(() => publicKey.equals(clone), TypeError);
  });

  test(`${name}: a private key is not cloned, and its JSON is no key`, () => {
    const key = algorithm.importPrivateKey(seed);
    assert.throws(() => structuredClone({ key }), { name: "DataCloneError", message: /toBytes/ });
    const json = JSON.stringify(key);
    assert.deepEqual(Object.keys(JSON.parse(json)), ["algorithm", "type", "publicKey"]);
    for (const data of [json, JSON.parse(json), { ...key }, JSON.stringify(key, null, 2)]) {
      for (const type of [undefined, "public"]) {
        assertFails(() => decodeKey(data, { type }), "invalid-encoding");
      }
    }
    assertFails(() => decodeKey(json), "invalid-encoding", /leaves out the secret/);
  });

  test(`${name}: deep equality tells keys apart, used or not`, () => {
    const [key, same, other] = [seed, seed, otherSeed].map((s) => algorithm.importPrivateKey(s));
    for (let use = 0; use < 3; use++) useKey(algorithm, key, input);
    assert.deepEqual(key, same);
    assert.deepEqual(key.publicKey, algorithm.importPublicKey(key.publicKey.toBytes()));
    assert.notDeepEqual(key, other);
    assert.notDeepEqual(key.publicKey, other.publicKey);
  });

  test(`${name}: what a key is cannot be overwritten, but callers may add to it`, () => {
    const key = algorithm.importPrivateKey(seed);
    for (const object of [key, key.publicKey]) {
      for (const member of ["algorithm", "type", ...object === key ? ["publicKey"] : []]) {
        assert.throws(() => object[member] = "other", TypeError);
        assert.throws(() => delete object[member], TypeError);
        assert.throws(() => Object.defineProperty(object, member, { value: 1 }), TypeError);
      }
      for (const member of ["kid", "alg", "x", "pub"]) {
        object[member] = "mine";
        assert.equal(object[member], "mine");
      }
    }
    assert.ok(key.publicKey.equals(algorithm.importPrivateKey(seed).publicKey));
  });

  test(`${name}: nothing that a key leads to gives its arrays`, () => {
    const key = algorithm.importPrivateKey(seed);
    useKey(algorithm, key, input);
    for (const value of reachableFrom(key)) {
      assert.ok(!ArrayBuffer.isView(value));
      const statics = typeof value === "function" ? Object.getOwnPropertyNames(value) : [];
      assert.deepEqual(statics.filter((member) => typeof value[member] === "function"), []);
    }
  });
}

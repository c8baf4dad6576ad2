/** Files that look odd and are ordinary, and some that look like a key and are not. */

import assert from "node:assert/strict";
import {
  BIT_STRING,
  CONSTRUCTED,
  CONTEXT,
  writeElement,
  writeIdentifier,
  writeUnsigned,
} from "../../keys/asn1/der.ts";
import { decodeKey, encodeKey } from "../../keys/mod.ts";
import { assertBytes, assertFails, test, utf8 } from "../support/harness.ts";
import {
  armour,
  assertSameKey,
  fixture,
  fixtureKey,
  octets,
  pkcs8,
  SEED,
  seededKey,
  sequence,
} from "./support.ts";

test("the text of a key is not taken for another key's bytes", () => {
  const hex = utf8(SEED.toHex());
  for (const algorithm of ["ML-KEM-768", "Ed25519"]) {
    for (const text of [hex.toBase64(), hex.toHex()]) {
      assertFails(() => decodeKey(text, { algorithm }), "invalid-encoding", /encoded twice.*hex/);
    }
  }
  // Base64 of this DER has the length of a seed of ML-KEM.
  const twice = utf8(encodeKey(fixtureKey(), "der").toBase64()).toBase64();
  assertFails(() => decodeKey(twice, { algorithm: "ML-KEM-768" }), "invalid-key", /Ed25519/);
  assertSameKey(decodeKey(twice), fixtureKey());
  // Text that encodes nothing is a seed like any other.
  for (const seed of ["*", "{"].map((character) => utf8(character.repeat(64)))) {
    assertBytes(decodeKey(seed.toHex(), { algorithm: "ML-KEM-768" }).toBytes(), seed);
  }
});

test("a member of a JWK that is null is absent", () => {
  for (const key of [fixtureKey(), seededKey("ML-DSA-44")]) {
    const nulls = { d: null, priv: null, alg: null, kid: null };
    for (const half of [key, key.publicKey]) {
      const jwk = { ...nulls, ...encodeKey(half, "jwk") };
      for (const data of [jwk, JSON.stringify(jwk)]) assertSameKey(decodeKey(data), half);
    }
  }
});

test("a malformed entry does not spoil a JWK Set", () => {
  const { publicKey } = fixtureKey(), good = encodeKey(publicKey, "jwk");
  const bad = [null, {}, { kty: "OKP" }, { ...good, x: "!" }, { ...good, x: "AAAA" }, {
    ...good,
    d: "AAAA",
  }];
  for (const entry of bad) {
    for (const keys of [[entry, good], [good, entry]]) {
      for (const data of [{ keys }, JSON.stringify({ keys })]) {
        assertSameKey(decodeKey(data), publicKey);
      }
    }
  }
  assertFails(() => decodeKey({ keys: bad }), "invalid-encoding", /not an object/);
  assertFails(
    () => decodeKey({ keys: [good, {}] }, { type: "private" }),
    "invalid-key",
    /malformed JWK/,
  );
});

test("a certificate of another kind does not hide a key", () => {
  const content = sequence(
    sequence(writeUnsigned(1), sequence()),
    sequence(),
    writeElement(BIT_STRING, SEED),
  );
  for (const label of ["ATTRIBUTE CERTIFICATE", "NEBULA CERTIFICATE"]) {
    const block = armour(label, content);
    assertSameKey(decodeKey(block + fixture("private.pem")), fixtureKey());
    assertFails(() => decodeKey(block), "unsupported", /certificate/);
  }
  assertFails(() => decodeKey(armour("CERTIFICATE", content)), "invalid-encoding");
});

test("every string of a key may come in segments", () => {
  const key = fixtureKey(), bytes = key.publicKey.toBytes();
  const bits = (part, unused = 0) => writeElement(BIT_STRING, Uint8Array.of(unused), part);
  const pieces = [
    bits(bytes.subarray(0, 5)),
    writeElement(BIT_STRING | CONSTRUCTED, bits(bytes.subarray(5))),
  ];
  const spki = (...parts) =>
    sequence(writeIdentifier("1.3.101.112"), writeElement(BIT_STRING | CONSTRUCTED, ...parts));
  assertSameKey(decodeKey(spki(...pieces)), key.publicKey);
  const field = writeElement(CONTEXT + CONSTRUCTED + 1, ...pieces);
  assertSameKey(decodeKey(pkcs8("1.3.101.112", octets(SEED), field)), key);
  const halves = [bytes.subarray(0, 16), bytes.subarray(16)];
  for (const unused of [[1, 0], [0, 1]]) {
    const damaged = spki(...halves.map((half, i) => bits(half, unused[i])));
    assertFails(() => decodeKey(damaged), "invalid-encoding", /whole number of bytes/);
  }
  const lattice = seededKey("ML-DSA-44"), seed = lattice.toBytes();
  const choice = writeElement(
    CONTEXT + CONSTRUCTED,
    octets(seed.subarray(0, 9)),
    octets(seed.subarray(9)),
  );
  assertSameKey(decodeKey(pkcs8("2.16.840.1.101.3.4.3.17", choice)), lattice);
});

test("a certificate that has the length of a raw key is a certificate", () => {
  const { publicKey } = fixtureKey(), algorithm = writeIdentifier("1.3.101.112");
  // Version 1, with a long serial number: nothing near its start names a format.
  const certificate = (padding: number) => {
    const serial = writeElement(2, new Uint8Array(20).fill(1));
    const names = [sequence(octets(new Uint8Array(padding))), sequence(), sequence()];
    const body = sequence(serial, algorithm, ...names, encodeKey(publicKey, "der"));
    return sequence(body, algorithm, writeElement(BIT_STRING, new Uint8Array(65)));
  };
  for (const length of [800, 1184, 1312]) {
    const der = certificate(300 + length - certificate(300).length);
    assert.equal(der.length, length);
    for (const data of [der, der.toBase64()]) assertSameKey(decodeKey(data), publicKey);
  }
  const cut = certificate(2000).subarray(0, 1312);
  assertFails(() => decodeKey(cut, { algorithm: "ML-DSA-44" }), "invalid-encoding", /truncated/);
});

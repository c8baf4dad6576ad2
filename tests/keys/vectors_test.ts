import assert from "node:assert/strict";
import { decodeKey, encodeKey } from "../../keys/mod.ts";
import { assertBytes, assertFails, fromHex } from "../support/harness.ts";
import { readJson, readText, vectorTest } from "../support/vectors.ts";
import { assertSameKey, LATTICES, unarmour } from "./support.ts";

const file = (path: string) => readText(`keys/${path}`);
const latticeFile = (name: string, ending: string) =>
  file(`${name.slice(0, 6).toLowerCase()}/${name}${ending}`);

vectorTest("RFC 8410: version 1, version 2, BER, SPKI and the certificate", () => {
  const spki = file("rfc8410/ed25519-public.pem");
  assert.equal(encodeKey(decodeKey(spki), "pem"), spki);
  for (const form of ["v1", "v2-attribute-public", "ber"]) {
    const key = decodeKey(file(`rfc8410/ed25519-private-${form}.pem`), { type: "private" });
    assertSameKey(key.publicKey, decodeKey(spki));
    assert.equal(encodeKey(key, "pem"), file("rfc8410/ed25519-private-v1.pem"));
  }
  assertBytes(
    decodeKey(file("rfc8410/x25519-certificate.pem"), { algorithm: "X25519" }).toBytes(),
    "8520f0098930a754748b7ddcb43ef75a0dbf3a0d26381af4eba4a98eaa9b4e6a",
  );
});

vectorTest("RFC 8410, appendix A: short keys are refused, an unclamped scalar is not", () => {
  for (const name of ["ed25519-short-1", "ed25519-short-2"]) {
    assertFails(() => decodeKey(file(`rfc8410/bad-${name}.pem`)), "invalid-key", /inconsistent/);
  }
  // RFC 7748 clamps on use, and Java stores its scalars unclamped.
  const unclamped = decodeKey(file("rfc8410/bad-x25519-unmasked.pem"), { algorithm: "X25519" });
  assertBytes(unclamped.toBytes(), `f8${"ff".repeat(30)}3f`);
});

vectorTest("ML-KEM and ML-DSA: every form is read, and written byte for byte", () => {
  let cases = 0;
  for (const algorithm of LATTICES) {
    const key = decodeKey(latticeFile(algorithm, "-seed.priv"), { algorithm, type: "private" });
    for (const privateForm of ["seed", "expanded", "both"] as const) {
      const pem = latticeFile(algorithm, `-${privateForm}.priv`);
      const decoded = decodeKey(pem, { algorithm, type: "private" });
      assert.ok(decoded.equals(key));
      assertBytes(encodeKey(key, "der", { privateForm }), unarmour(pem));
      const byDefault = privateForm === "expanded" ? pem : latticeFile(algorithm, "-seed.priv");
      assertBytes(encodeKey(decoded, "der"), unarmour(byDefault));
      cases++;
    }
    for (const ending of [".pub", ".crt"]) {
      assertSameKey(decodeKey(latticeFile(algorithm, ending)), key.publicKey);
      cases++;
    }
    assertBytes(encodeKey(key.publicKey, "der"), unarmour(latticeFile(algorithm, ".pub")));
  }
  assert.equal(cases, 30);
});

vectorTest("ML-KEM and ML-DSA: the seven inconsistent keys are refused", () => {
  const paths = [
    ...[1, 2, 3].map((n) => `ml-dsa/bad-ML-DSA-44-${n}.priv`),
    ...[1, 2, 3, 4].map((n) => `ml-kem/bad-ML-KEM-512-${n}.priv`),
  ];
  for (const path of paths) assertFails(() => decodeKey(file(path)), "invalid-key");
});

vectorTest("X-Wing: the draft's key pair", () => {
  const key = decodeKey(file("x-wing/xwing.priv"), { algorithm: "X-Wing", type: "private" });
  assertSameKey(decodeKey(file("x-wing/xwing.pub")), key.publicKey);
  assertBytes(encodeKey(key, "der"), unarmour(file("x-wing/xwing.priv")));
  assertBytes(encodeKey(key.publicKey, "der"), unarmour(file("x-wing/xwing.pub")));
});

vectorTest("RFC 8037: OKP keys", () => {
  const { ed25519, x25519, x448 } = readJson("keys/rfc8037.json");
  const key = decodeKey(ed25519.privateJwk, { type: "private" });
  assertBytes(key.toBytes(), ed25519.seed);
  assert.deepEqual(encodeKey(key, "jwk"), ed25519.privateJwk);
  assert.deepEqual(encodeKey(key.publicKey, "jwk"), ed25519.publicJwk);
  for (const [algorithm, vector] of [["X25519", x25519], ["X448", x448]]) {
    assertBytes(decodeKey(vector.recipientJwk).toBytes(), vector.recipientPublicKey);
    const ephemeral = decodeKey(fromHex(vector.ephemeralSecret), { algorithm, type: "private" });
    assert.deepEqual(encodeKey(ephemeral.publicKey, "jwk"), vector.ephemeralJwk);
  }
});

vectorTest("AKP: the ML-DSA keys of the JOSE draft", () => {
  for (const level of [44, 65, 87]) {
    const vector = readJson(`keys/jose-cose/ML_DSA_${level}.jose.json`);
    const key = decodeKey(vector.jwk, { algorithm: `ML-DSA-${level}`, type: "private" });
    assertBytes(key.toBytes(), vector.priv);
    assertBytes(key.publicKey.toBytes(), vector.raw_public_key);
    assert.deepEqual({ ...encodeKey(key, "jwk"), kid: vector.jwk.kid }, vector.jwk);
  }
});

/** Narrowing is checked by `deno check`. Running the file shows that the types tell the truth. */

import assert from "node:assert/strict";
import { ed25519 } from "../../ed25519/mod.ts";
import {
  decodeKey,
  decryptKey,
  encodeKey,
  findAlgorithm,
  type Key,
  type KeyOf,
} from "../../keys/mod.ts";
import { test } from "../support/harness.ts";
import { fixture, fixtureBytes, PASSWORD } from "./support.ts";

const message = Uint8Array.of(1);

test("options narrow the result", async () => {
  const pem = fixture("private.pem");
  const signer = decodeKey(pem, { algorithm: "Ed25519", type: "private" });
  const verifier = decodeKey(fixture("public.pem"), { algorithm: ed25519, type: "public" });
  assert.ok(verifier.verify(message, signer.sign(message), { rules: "zip215" }));
  // @ts-expect-error: a public key cannot sign.
  assert.equal(verifier.sign, undefined);
  // @ts-expect-error: only a standard name narrows the algorithm.
  assert.ok(decodeKey(pem, { algorithm: "ed25519", type: "private" }).sign);
  // @ts-expect-error: an annotation checks nothing, so it must not narrow.
  const unchecked: KeyOf<"X448"> = decodeKey(pem);
  assert.equal(unchecked.algorithm, "Ed25519");

  const encrypted = fixtureBytes("java_encrypted.der");
  const opened = await decryptKey(encrypted, PASSWORD, { algorithm: "Ed25519" });
  assert.ok(verifier.verify(message, opened.sign(message)));
  assert.equal(findAlgorithm("ML-KEM-768").sizes.ciphertext + 0, 1088);
});

test("Key narrows on type and algorithm", () => {
  const key: Key = decodeKey(fixture("private.pem"));
  assert.ok(key.type === "private" && key.algorithm === "Ed25519");
  assert.ok(key.publicKey.verify(message, key.sign(message)));
});

test("the format narrows what encodeKey returns, and decodeKey takes each", () => {
  const key = decodeKey(fixture("public.pem"));
  const pem: string = encodeKey(key, "pem");
  const der: Uint8Array<ArrayBuffer> = encodeKey(key, "der");
  const jwk: JsonWebKey = encodeKey(key, "jwk");
  for (const data of [pem, der, jwk, { ...jwk, kid: "a" }, { keys: [jwk] }]) {
    assert.equal(decodeKey(data).type, "public");
  }
});

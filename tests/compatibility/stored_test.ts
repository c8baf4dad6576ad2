/**
 * What users stored opens in every later release. `stored.json` was written by the first one, with
 * throw-away keys. Add to it when a format is added, and never change or remove what is there.
 */

import assert from "node:assert/strict";
import { finishEncapsulation, splitPublicKey } from "../../mlkem/incremental.ts";
import { decodeKey, decryptKey, hpke, sha256 } from "../../mod.ts";
import { ALGORITHMS } from "../support/algorithms.ts";
import { assertBytes, test, utf8 } from "../support/harness.ts";
import stored from "./stored.json" with { type: "json" };

const bytes = (base64) => Uint8Array.fromBase64(base64);
const algorithmOf = (entry) => ALGORITHMS.find(({ name }) => name === entry.algorithm);

function keyOf(entry) {
  const { forms } = stored.keys.find(({ algorithm }) => algorithm === entry.algorithm);
  return algorithmOf(entry).importPrivateKey(bytes(forms.seed));
}

test("stored key bytes open", () => {
  assert.equal(stored.keys.length, 24);
  for (const entry of stored.keys) {
    for (const [format, data] of Object.entries(entry.forms)) {
      const key = algorithmOf(entry).importPrivateKey(bytes(data), format);
      assertBytes(sha256(key.publicKey.toBytes()), entry.publicKeySha256);
      assertBytes(key.toBytes(format), bytes(data));
      assert.ok(key.equals(keyOf(entry)));
    }
  }
});

test("stored key files open", async () => {
  assert.deepEqual([stored.files.length, stored.encryptedFiles.length], [38, 1]);
  for (const entry of stored.files) {
    const key = decodeKey(entry.format === "der" ? bytes(entry.data) : entry.data);
    assert.ok(key.equals(entry.type === "private" ? keyOf(entry) : keyOf(entry).publicKey));
  }
  for (const entry of stored.encryptedFiles) {
    assert.ok((await decryptKey(entry.data, entry.password)).equals(keyOf(entry)));
  }
});

test("stored sealed messages open", async () => {
  assert.equal(stored.sealed.length, 7);
  for (const entry of stored.sealed) {
    const given = entry.options;
    const options = given && {
      ...given,
      info: utf8(given.info),
      aad: utf8(given.aad),
      psk: { id: utf8(given.psk.id), key: utf8(given.psk.key) },
    };
    assertBytes(await hpke.open(keyOf(entry), bytes(entry.data), options), utf8(entry.plaintext));
    assertBytes(hpke.openSync(keyOf(entry), bytes(entry.data), options), utf8(entry.plaintext));
  }
});

test("stored incremental states finish", () => {
  assert.equal(stored.states.length, 3);
  for (const entry of stored.states) {
    const key = keyOf(entry);
    const { vector } = splitPublicKey(key.publicKey);
    const ciphertext2 = finishEncapsulation(algorithmOf(entry), bytes(entry.state), vector);
    const ciphertext = Uint8Array.of(...bytes(entry.ciphertext1), ...ciphertext2);
    assertBytes(key.decapsulate(ciphertext), bytes(entry.sharedSecret));
  }
});

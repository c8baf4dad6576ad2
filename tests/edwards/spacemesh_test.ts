/** Recoverable signatures and derived keys, against what the Go package spacemeshos/ed25519 wrote. */

import assert from "node:assert/strict";
import { deriveKey } from "../../ed25519/derive.ts";
import { recoverable } from "../../ed25519/recoverable.ts";
import { assertBytes, fromHex } from "../support/harness.ts";
import { readJson, vectorTest } from "../support/vectors.ts";

vectorTest("recoverable: Sign2's signatures verify, and give ExtractPublicKey's keys", () => {
  const { sign2 } = readJson("ed25519/spacemesh.json");
  assert.equal(sign2.length, 12);
  for (const entry of sign2) {
    const [message, signature] = [entry.message, entry.signature].map(fromHex);
    const longer = Uint8Array.from([...message, 0]);
    const key = recoverable.importPrivateKey(fromHex(entry.seed));
    assertBytes(key.publicKey.toBytes(), entry.publicKey);
    assert.ok(key.publicKey.verify(message, signature));
    assert.ok(!key.publicKey.verify(longer, signature));
    assertBytes(recoverable.recoverPublicKey(message, signature).toBytes(), entry.publicKey);
    assertBytes(
      recoverable.recoverPublicKey(longer, signature).toBytes(),
      entry.recoveredWithZeroAppended,
    );
    // Ours has another nonce on purpose, and the same key.
    const ours = key.sign(message);
    assert.notDeepEqual(ours.subarray(0, 32), signature.subarray(0, 32));
    assertBytes(recoverable.recoverPublicKey(message, ours).toBytes(), entry.publicKey);
  }
});

vectorTest("deriveKey: the keys of NewDerivedKeyFromSeed", () => {
  const { derive } = readJson("ed25519/spacemesh.json");
  assert.equal(derive.length, 6);
  for (const { seed, index, salt, keypair } of derive) {
    const key = deriveKey(fromHex(seed), { index: BigInt(index), salt: fromHex(salt) });
    assertBytes(key.toBytes("keypair"), keypair);
  }
});

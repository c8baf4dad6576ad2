import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { ed25519 } from "../../ed25519/mod.ts";
import { ed448 } from "../../ed448/mod.ts";
import { EDGE_CASES } from "../edwards/edge_cases.ts";
import { ed25519 as noble } from "../peers/noble.ts";
import { test } from "../support/harness.ts";
import { exchangeSignatures, plain } from "./exchange.ts";
import { startGo, startNode } from "./peer.ts";

for (const [peerName, start] of [["OpenSSL", startNode], ["Go", startGo]] as const) {
  for (const scheme of [ed25519, ed448]) {
    test(`${scheme.name}, with and without a context, against ${peerName}`, async () => {
      await using peer = start();
      await exchangeSignatures(peer, scheme, { variant: plain(scheme) });
    });
  }
}

for (const [scheme, hash] of [[ed25519, "sha512"], [ed448, "shake256"]] as const) {
  const name = `${scheme.name}ph`;
  const digest = (message: Uint8Array) =>
    createHash(hash, { outputLength: 64 }).update(message).digest();

  test(`${name} against Go`, async () => {
    await using peer = startGo();
    await exchangeSignatures<ReturnType<typeof scheme.generateKey>>(peer, scheme, {
      variant: {
        name,
        sign: (key, message, context) => key.signDigest(digest(message), { context }),
        verify: (key, message, signature, context) =>
          key.verifyDigest(digest(message), signature, { context }),
      },
    });
  });
}

test('the "zip215" rules agree with noble on every edge case', () => {
  for (const { name, publicKey, message, signature } of EDGE_CASES) {
    const ours = ed25519.importPublicKey(publicKey).verify(message, signature, { rules: "zip215" });
    assert.equal(ours, noble.verify(signature, message, publicKey, { zip215: true }), name);
  }
});

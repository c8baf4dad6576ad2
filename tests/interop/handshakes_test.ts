/** The hybrid exchanges against real servers, which the peers start on loopback. */

import assert from "node:assert/strict";
import { ed25519 } from "../../ed25519/mod.ts";
import { tlsP256Mlkem768, tlsP384Mlkem1024, tlsX25519Mlkem768 } from "../../hybrid/mod.ts";
import { assertBytes, test } from "../support/harness.ts";
import { Seeded } from "../support/seeded.ts";
import { startSsh } from "./handshake/ssh_client.ts";
import { ENCRYPTED_EXTENSIONS, startTls } from "./handshake/tls_client.ts";
import { Loopback } from "./handshake/wire.ts";
import { startGo, startNode } from "./peer.ts";

const GROUPS = [
  [0x11ec, tlsX25519Mlkem768],
  [0x11eb, tlsP256Mlkem768],
  [0x11ed, tlsP384Mlkem1024],
] as const;

for (const [group, exchange] of GROUPS) {
  test(`${exchange.name} decrypts the first record of Go's and OpenSSL's servers`, async () => {
    const random = new Seeded(exchange.name);
    await using go = startGo();
    await using node = startNode();
    const identity = await go.call("TLS identity");
    for (const peer of [go, node]) {
      using server = await Loopback.connect((await peer.call("TLS serve", identity)).port);
      const { sharedSecret, decrypt } = await startTls(server, group, exchange);
      assert.equal((await decrypt(sharedSecret))[0], ENCRYPTED_EXTENSIONS);
      await assert.rejects(decrypt(random.flipBit(sharedSecret)), { name: "OperationError" });
    }
  });
}

test("mlkem768x25519-sha256 gives the exchange hash that x/crypto/ssh signs", async () => {
  const random = new Seeded("ssh");
  const seed = random.bytes(32);
  const host = ed25519.importPrivateKey(seed).publicKey;
  await using go = startGo();
  // About half of all K have the top bit set, which would show if K were hashed as an mpint.
  for (let round = 0; round < 10; round++) {
    using server = await Loopback.connect((await go.call("SSH serve", { seed })).port);
    const { hostKey, signature, sharedSecret, exchangeHash } = await startSsh(server);
    assertBytes(hostKey, host.toBytes());
    assert.equal(host.verify(exchangeHash(sharedSecret), signature), true);
    assert.equal(host.verify(exchangeHash(random.flipBit(sharedSecret)), signature), false);
  }
});

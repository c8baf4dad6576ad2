import assert from "node:assert/strict";
import { concat } from "../../internal/api/bytes.ts";
import { encapsulateWith } from "../../mlkem/hazmat.ts";
import { ake, uake } from "../../mlkem/kex.ts";
import { kyber768 } from "../../mlkem/kyber.ts";
import { mlkem768 } from "../../mlkem/mod.ts";
import { assertBytes, assertFails, test } from "../support/harness.ts";
import { Seeded } from "../support/seeded.ts";
import { noRandomness, withRandomness } from "../support/webcrypto.ts";
import { KDF, KYBER, ML_KEM, withCoefficient } from "./support.ts";

for (const algorithm of [...ML_KEM, ...KYBER]) {
  test(`${algorithm.name}: UAKE and AKE send and derive what the protocol defines`, () => {
    for (const mutual of [false, true]) {
      const random = new Seeded(algorithm.name), replay = new Seeded(algorithm.name);
      const [server, client] = withRandomness((length) => random.bytes(length), () => [
        algorithm.generateKey(),
        algorithm.generateKey(),
      ]);
      const [pending, { response, sharedSecret }] = withRandomness(
        (length) => random.bytes(length),
        () => {
          const pending = mutual
            ? ake.initiate(client, server.publicKey)
            : uake.initiate(server.publicKey);
          const { message } = pending;
          return [
            pending,
            mutual ? ake.respond(server, client.publicKey, message) : uake.respond(server, message),
          ];
        },
      );

      replay.bytes(128);
      const ephemeral = algorithm.importPrivateKey(replay.bytes(64)).publicKey;
      const [S, E, C] = [server.publicKey, ephemeral, client.publicKey]
        .map((key) => encapsulateWith(key, replay.bytes(32)));
      const replies = mutual ? [E, C] : [E];
      assertBytes(pending.message, concat(ephemeral.toBytes(), S.ciphertext));
      assertBytes(response, concat(...replies.map(({ ciphertext }) => ciphertext)));
      assertBytes(
        sharedSecret,
        KDF(algorithm, ...[...replies, S].map((each) => each.sharedSecret)),
      );
      assertBytes(pending.finish(response), sharedSecret);
    }
  });
}

test("kex: an impostor on either side gets another secret", () => {
  const [server, client, impostor] = [1, 2, 3].map(() => mlkem768.generateKey());
  for (const [initiator, responder] of [[impostor, server], [client, impostor]]) {
    const pending = ake.initiate(initiator, server.publicKey);
    const { response, sharedSecret } = ake.respond(responder, client.publicKey, pending.message);
    assert.notDeepEqual(pending.finish(response), sharedSecret);
  }
});

test("kex: finish works once, and outlives a response of the wrong length", () => {
  const server = mlkem768.generateKey(), client = mlkem768.generateKey();
  const pending = ake.initiate(client, server.publicKey);
  const { response, sharedSecret } = ake.respond(server, client.publicKey, pending.message);
  assertFails(
    () => pending.finish(response.subarray(0, 1088)),
    "invalid-length",
    /AKE response must be 2176/,
  );
  assertBytes(pending.finish(response), sharedSecret);
  assertFails(() => pending.finish(response), "destroyed", /already finished/);
  assert.equal(client.toBytes().length, 64, "the client's own key lives on");

  const abandoned = uake.initiate(server.publicKey);
  abandoned[Symbol.dispose]();
  assertFails(() => abandoned.finish(response.subarray(0, 1088)), "destroyed");
  assert.deepEqual(Object.keys(JSON.parse(JSON.stringify(abandoned))), ["message"]);
});

test("kex: wrong keys and messages are refused", () => {
  const server = mlkem768.generateKey(), kyber = kyber768.generateKey();
  const { message } = uake.initiate(server.publicKey);
  assertFails(() => ake.initiate(kyber, server.publicKey), "invalid-key", /Kyber768.*ML-KEM-768/);
  assertFails(() => ake.respond(server, kyber.publicKey, message), "invalid-key", /one algorithm/);
  assertFails(() => uake.initiate(server as never), "invalid-key", /private key of ML-KEM-768/);
  assertFails(() => uake.respond(server.publicKey as never, message), "invalid-key");
  assert.throws(() => uake.initiate(server.publicKey.toBytes() as never), TypeError);
  assert.throws(() => ake.initiate(undefined as never, server.publicKey), TypeError);
  assert.throws(() => ake.respond(server, undefined as never, message), TypeError);
  assertFails(
    () => uake.respond(server, new Uint8Array(3136)),
    "invalid-length",
    /3136 bytes is an ML-KEM-1024 key exchange message/,
  );
  assertFails(() => uake.respond(server, withCoefficient(message, 0, 3329)), "invalid-key");
  withRandomness(noRandomness, () => {
    assertFails(() => uake.initiate(server.publicKey), "no-randomness");
    assertFails(() => uake.respond(server, message), "no-randomness");
  });
  server.destroy();
  assertFails(() => uake.respond(server, message), "destroyed");
  assertFails(() => ake.initiate(server, server.publicKey), "destroyed");
});

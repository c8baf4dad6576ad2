/** HPKE both ways: base mode with Go's crypto/hpke, and PSK mode with circl. */

import assert from "node:assert/strict";
import {
  createRecipient,
  createSender,
  type HpkeContextOptions,
  type HpkePrivateKey,
  open,
  seal,
} from "../../hpke/mod.ts";
import { concat } from "../../internal/api/bytes.ts";
import { CIPHERS, KEM_IDS } from "../hpke/suites.ts";
import { assertBytes, test } from "../support/harness.ts";
import { Seeded } from "../support/seeded.ts";
import type { Fields } from "./fields.ts";
import { uint } from "./handshake/wire.ts";
import { type Peer, startGo } from "./peer.ts";

const IN_GO = ["X25519", "ML-KEM-768", "ML-KEM-1024", "X-Wing"];
const IN_CIRCL = ["X25519", "X448", "X-Wing"];
const EXPORT_LENGTH = 100;

interface Case {
  readonly key: HpkePrivateKey;
  readonly options: HpkeContextOptions;
  /** The same, for the peer. */
  readonly inputs: Fields;
}

/** One key and `info` for each KDF and AEAD, for each of the named KEMs. */
function casesOf(names: readonly string[], random: Seeded, ciphers = CIPHERS): Case[] {
  const kems = [...KEM_IDS].filter(([, algorithm]) => names.includes(algorithm.name));
  assert.equal(kems.length, names.length);
  return kems.flatMap(([kemId, algorithm]) =>
    ciphers.map(({ kdfId, aeadId, options }) => {
      const seed = random.bytes(algorithm.sizes.seed);
      const key = algorithm.importPrivateKey(seed);
      const info = random.bytes(random.below(80));
      const suite = concat(uint(2, kemId), uint(2, kdfId), uint(2, aeadId));
      const inputs = { suite, info, seed, publicKey: key.publicKey.toBytes() };
      return { key, options: { ...options, info }, inputs };
    })
  );
}

/** Two messages and an export, in each direction. */
async function checkContexts(go: Peer, mode: string, each: Case, random: Seeded) {
  const { key, options } = each;
  const [aad, context, first, second] = [20, 10, 0, 1000].map((length) => random.bytes(length));
  const inputs = { ...each.inputs, aad, context };

  const sent = await go.call(`${mode} send`, { ...inputs, first, second });
  using recipient = await createRecipient(key, sent.enc, options);
  assertBytes(await recipient.open(sent.first, { aad }), first);
  assertBytes(await recipient.open(sent.second, { aad }), second);
  assertBytes(recipient.exportSecret(context, EXPORT_LENGTH), sent.exported);

  using sender = await createSender(key.publicKey, options);
  const received = await go.call(`${mode} receive`, {
    ...inputs,
    enc: sender.encapsulation,
    first: await sender.seal(first, { aad }),
    second: await sender.seal(second, { aad }),
  });
  assertBytes(received.first, first);
  assertBytes(received.second, second);
  assertBytes(received.exported, sender.exportSecret(context, EXPORT_LENGTH));
}

test("sealed messages pass both ways with Go's crypto/hpke", async () => {
  const random = new Seeded("hpke single shot");
  await using go = startGo();
  for (const { key, options, inputs } of casesOf(IN_GO, random)) {
    const plaintext = random.bytes(random.below(300));
    const { sealed: theirs } = await go.call("HPKE seal", { ...inputs, plaintext });
    assertBytes(await open(key, theirs, options), plaintext);

    const sealed = await seal(key.publicKey, plaintext, options);
    assertBytes((await go.call("HPKE open", { ...inputs, sealed })).plaintext, plaintext);
    const damaged = { ...inputs, sealed: random.flipBit(sealed) };
    await assert.rejects(go.call("HPKE open", damaged), /refused/);
  }
});

test("contexts agree both ways with Go's crypto/hpke", async () => {
  const random = new Seeded("hpke contexts");
  await using go = startGo();
  for (const each of casesOf(IN_GO, random)) await checkContexts(go, "HPKE", each, random);
});

test("contexts in PSK mode agree both ways with circl", async () => {
  const random = new Seeded("hpke psk");
  await using go = startGo();
  const hkdf = CIPHERS.filter(({ options }) => options.kdf.startsWith("HKDF"));
  for (const { key, options, inputs } of casesOf(IN_CIRCL, random, hkdf)) {
    const psk = {
      id: random.bytes(1 + random.below(40)),
      key: random.bytes(32 + random.below(99)),
    };
    await checkContexts(go, "HPKE PSK", {
      key,
      options: { ...options, psk },
      inputs: { ...inputs, psk: psk.key, pskId: psk.id },
    }, random);
  }
});

import assert from "node:assert/strict";
import { readSettings } from "../../hpke/arguments.ts";
import { Context } from "../../hpke/context.ts";
import { decap, dhEncap } from "../../hpke/kem.ts";
import { keySchedule } from "../../hpke/key_schedule.ts";
import { deriveKey, type HpkeContextOptions } from "../../hpke/mod.ts";
import { KEMS } from "../../hpke/suites.ts";
import { encapsulateDerand } from "../../hybrid/xwing.ts";
import { EMPTY } from "../../internal/api/bytes.ts";
import type { Encapsulation } from "../../internal/api/types.ts";
import { encapsulateWith } from "../../mlkem/hazmat.ts";
import { assertBytes, fromHex } from "../support/harness.ts";
import { readJson, vectorTest } from "../support/vectors.ts";
import { AEAD_IDS, FORMS, KDF_IDS, KEM_IDS } from "./suites.ts";

type Vector = ReturnType<typeof readJson>;

function recipientKey(vector: Vector) {
  const key = deriveKey(KEM_IDS.get(vector.kem_id)!, fromHex(vector.ikmR));
  assertBytes(key.publicKey.toBytes(), vector.pkRm);
  return key;
}

function optionsOf(vector: Vector): HpkeContextOptions {
  return {
    info: fromHex(vector.info),
    psk: vector.mode === 1 ? { id: fromHex(vector.psk_id), key: fromHex(vector.psk) } : undefined,
    kdf: KDF_IDS.get(vector.kdf_id),
    aead: AEAD_IDS.get(vector.aead_id),
  };
}

/** Encap with the vector's randomness. */
function encapsulate(vector: Vector): Encapsulation {
  const { publicKey } = recipientKey(vector), ikmE = fromHex(vector.ikmE);
  if (publicKey.algorithm === "X-Wing") return encapsulateDerand(publicKey, ikmE);
  if ("encapsulate" in publicKey) return encapsulateWith(publicKey, ikmE);
  const skE = deriveKey(KEM_IDS.get(vector.kem_id)!, ikmE);
  return dhEncap(KEMS[publicKey.algorithm], publicKey, skE.toBytes());
}

/** The sender's side, as far as its context. */
function senderContext(vector: Vector): Context {
  const { ciphertext, sharedSecret } = encapsulate(vector);
  assertBytes(ciphertext, vector.enc);
  assertBytes(sharedSecret, vector.shared_secret);
  const settings = readSettings(recipientKey(vector).publicKey, "public", optionsOf(vector));
  const secrets = keySchedule(settings, sharedSecret, true);
  assertBytes(secrets, vector.key + vector.base_nonce + vector.exporter_secret);
  return new Context(settings, secrets);
}

async function check(vector: Vector, { createRecipient, open }: typeof FORMS[number]) {
  const [key, options, sender] = [recipientKey(vector), optionsOf(vector), senderContext(vector)];
  assertBytes(key.toBytes(), vector.skRm);
  const recipient = await createRecipient(key, fromHex(vector.enc), options);
  for (const { exporter_context, L, exported_value } of vector.exports) {
    assertBytes(sender.export(fromHex(exporter_context), L), exported_value);
    assertBytes(recipient.exportSecret(fromHex(exporter_context), L), exported_value);
  }
  let next = 0;
  for (const { seq = next, aad, pt, ct } of vector.encryptions) {
    for (; next < seq; next++) await recipient.open(sender.seal(EMPTY, EMPTY));
    assertBytes(sender.seal(fromHex(aad), fromHex(pt)), ct);
    assertBytes(await recipient.open(fromHex(ct), { aad: fromHex(aad) }), pt);
    if (next++ > 0) continue;
    assertBytes(await open(key, fromHex(vector.enc + ct), { ...options, aad: fromHex(aad) }), pt);
  }
}

/** Checks every vector whose mode and suite are offered, and counts them and their messages. */
async function checkFile(path: string): Promise<[vectors: number, messages: number]> {
  const offered = readJson(path).filter(({ mode, kem_id, kdf_id }: Vector) =>
    mode <= 1 && KEM_IDS.has(kem_id) && KDF_IDS.has(kdf_id)
  );
  for (const vector of offered) for (const form of FORMS) await check(vector, form);
  return [offered.length, offered.flatMap(({ encryptions }: Vector) => encryptions).length];
}

vectorTest("HPKE gives the answers of RFC 9180 in base and PSK modes", async () => {
  assert.deepEqual(await checkFile("hpke/rfc9180.json"), [16, 96]);
  assert.deepEqual(await checkFile("hpke/rfc9180-chacha-export.json"), [16, 48]);
});

vectorTest("HPKE gives the answers of the post-quantum draft", async () => {
  assert.deepEqual(await checkFile("hpke/hpke-pq.json"), [5, 50]);
});

vectorTest("HPKE derives and decapsulates in every vector of the draft whose KEM it has", () => {
  const vectors = readJson("hpke/hpke-pq.json").filter(({ kem_id }: Vector) => KEM_IDS.has(kem_id));
  for (const vector of vectors) {
    const key = recipientKey(vector);
    assertBytes(decap(KEMS[key.algorithm], fromHex(vector.enc), key), vector.shared_secret);
  }
  assert.equal(vectors.length, 8);
});

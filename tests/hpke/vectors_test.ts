import assert from "node:assert/strict";
import { readSettings } from "../../hpke/arguments.ts";
import { Context } from "../../hpke/context.ts";
import { decap, dhEncap } from "../../hpke/kem.ts";
import { keySchedule } from "../../hpke/key_schedule.ts";
import { createRecipient, type HpkeContextOptions, open } from "../../hpke/mod.ts";
import { KEMS } from "../../hpke/suites.ts";
import { encapsulateDerand } from "../../hybrid/xwing.ts";
import { EMPTY } from "../../internal/api/bytes.ts";
import type { AgreementKey, Encapsulation } from "../../internal/api/types.ts";
import { encapsulateWith } from "../../mlkem/hazmat.ts";
import { assertBytes, fromHex } from "../support/harness.ts";
import { readJson, vectorTest } from "../support/vectors.ts";
import { AEAD_IDS, KDF_IDS, KEM_IDS } from "./suites.ts";

type Vector = ReturnType<typeof readJson>;

function recipientKey(vector: Vector) {
  const key = KEM_IDS.get(vector.kem_id)!.importPrivateKey(fromHex(vector.skRm));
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
  const { publicKey } = recipientKey(vector);
  if (publicKey.algorithm === "X-Wing") {
    return encapsulateDerand(publicKey, fromHex(vector.ikmE));
  }
  if ("encapsulate" in publicKey) return encapsulateWith(publicKey, fromHex(vector.ikmE));
  const skE = KEM_IDS.get(vector.kem_id)!.importPrivateKey(fromHex(vector.skEm));
  return dhEncap(KEMS[publicKey.algorithm], publicKey, skE as AgreementKey);
}

/** The sender's side, as far as its context. The vector's AEAD need not be one of ours. */
function senderContext(vector: Vector, Nk: number): Context {
  const { ciphertext, sharedSecret } = encapsulate(vector);
  assertBytes(ciphertext, vector.enc);
  assertBytes(sharedSecret, vector.shared_secret);
  const settings = readSettings(recipientKey(vector).publicKey, "public", optionsOf(vector));
  const schedule = keySchedule({ ...settings, aead: { id: vector.aead_id, Nk } }, sharedSecret);
  assertBytes(schedule.key, vector.key);
  assertBytes(schedule.baseNonce, vector.base_nonce);
  assertBytes(schedule.exporterSecret, vector.exporter_secret);
  const context = new Context(crypto.subtle, schedule);
  for (const { exporter_context, L, exported_value } of vector.exports) {
    assertBytes(context.export(fromHex(exporter_context), L), exported_value);
  }
  return context;
}

/** Checks a whole vector, and gives the number of its messages. */
async function check(vector: Vector): Promise<number> {
  const [key, options] = [recipientKey(vector), optionsOf(vector)];
  const sender = senderContext(vector, vector.key.length / 2);
  const recipient = await createRecipient(key, fromHex(vector.enc), options);
  for (const { exporter_context, L, exported_value } of vector.exports) {
    assertBytes(recipient.exportSecret(fromHex(exporter_context), L), exported_value);
  }
  let next = 0;
  for (const { seq = next, aad, pt, ct } of vector.encryptions) {
    for (; next < seq; next++) await recipient.open(await sender.seal(EMPTY, EMPTY));
    assertBytes(await sender.seal(fromHex(aad), fromHex(pt)), ct);
    assertBytes(await recipient.open(fromHex(ct), { aad: fromHex(aad) }), pt);
    next++;
  }
  const [{ aad, pt, ct }] = vector.encryptions;
  assertBytes(await open(key, fromHex(vector.enc + ct), { ...options, aad: fromHex(aad) }), pt);
  return vector.encryptions.length;
}

/** Checks every vector whose mode and suite are offered, and counts them and their messages. */
async function checkFile(path: string): Promise<[vectors: number, messages: number]> {
  const offered = readJson(path).filter(({ mode, kem_id, kdf_id, aead_id }: Vector) =>
    mode <= 1 && KEM_IDS.has(kem_id) && KDF_IDS.has(kdf_id) && AEAD_IDS.has(aead_id)
  );
  let messages = 0;
  for (const vector of offered) messages += await check(vector);
  return [offered.length, messages];
}

vectorTest("HPKE gives the answers of RFC 9180 in base and PSK modes", async () => {
  assert.deepEqual(await checkFile("hpke/rfc9180.json"), [16, 96]);
});

vectorTest("HPKE gives the post-quantum draft's answers for ML-KEM", async () => {
  assert.deepEqual(await checkFile("hpke/hpke-pq.json"), [3, 30]);
});

// The draft's only X-Wing vector with HKDF encrypts with ChaCha20-Poly1305.
vectorTest("HPKE gives the draft's key schedule and exports for X-Wing", async () => {
  const vectors = readJson("hpke/hpke-pq.json")
    .filter(({ kem_id, kdf_id }: Vector) => kem_id === 0x647a && KDF_IDS.has(kdf_id));
  for (const vector of vectors) await senderContext(vector, 32).ready();
  assert.equal(vectors.length, 1);
});

vectorTest("HPKE decapsulates every vector of the draft whose KEM it has", () => {
  const vectors = readJson("hpke/hpke-pq.json").filter(({ kem_id }: Vector) => KEM_IDS.has(kem_id));
  for (const vector of vectors) {
    const key = recipientKey(vector);
    assertBytes(decap(KEMS[key.algorithm], fromHex(vector.enc), key), vector.shared_secret);
  }
  assert.equal(vectors.length, 8);
});

import assert from "node:assert/strict";
import { x25519 } from "../../ed25519/x25519.ts";
import { readSettings } from "../../hpke/arguments.ts";
import { Context } from "../../hpke/context.ts";
import { keySchedule } from "../../hpke/key_schedule.ts";
import { createRecipient, createSender, type HpkeContextOptions } from "../../hpke/mod.ts";
import { xwing } from "../../hybrid/mod.ts";
import { EMPTY } from "../../internal/api/bytes.ts";
import { withSubtle } from "../hybrid/webcrypto.ts";
import { assertBytes, assertFails, assertRejects, test, toHex, utf8 } from "../support/harness.ts";
import { Seeded } from "../support/seeded.ts";

const MESSAGE = utf8("Meet at noon");

async function connect(options?: HpkeContextOptions) {
  const key = xwing.generateKey();
  const sender = await createSender(key.publicKey, options);
  return { sender, recipient: await createRecipient(key, sender.encapsulation, options) };
}

/** Always the same one. */
function fixedSchedule(sharedSecret = new Uint8Array(32).fill(1)) {
  return keySchedule(readSettings(x25519.generateKey().publicKey, "public", {}), sharedSecret);
}

test("overlapping calls take effect in order, and never share a nonce", async () => {
  const { sender: { seal }, recipient: { open } } = await connect();
  // The long ones would finish last if they ran side by side.
  const plaintexts = Array.from({ length: 300 }, (_, i) => new Uint8Array(i % 100 ? 16 : 200_000));
  const sealed = await Promise.all(plaintexts.map((plaintext) => seal(plaintext)));
  // Zeros encrypt to the key stream.
  assert.equal(new Set(sealed.map((bytes) => toHex(bytes.subarray(0, 16)))).size, 300);
  assert.deepEqual(await Promise.all(sealed.map((bytes) => open(bytes))), plaintexts);
});

test("a failed open releases nothing and leaves the sequence where it was", async () => {
  const { sender, recipient } = await connect();
  const aad = utf8("header");
  const [first, second] = [await sender.seal(MESSAGE, { aad }), await sender.seal(aad)];
  const results = await Promise.allSettled([
    recipient.open(new Seeded("open").flipBit(first), { aad }),
    recipient.open(first.subarray(0, 15), { aad }),
    recipient.open(first),
    recipient.open(second),
    recipient.open(first, { aad }),
    recipient.open(first, { aad }),
    recipient.open(second),
  ]);
  const failed = "decryption-failed";
  assert.deepEqual(
    results.map((result) => "value" in result ? result.value : result.reason.code),
    [failed, failed, failed, failed, MESSAGE, failed, aad],
  );
});

test("a failed seal leaves no gap", async () => {
  const real = crypto.subtle;
  let calls = 0;
  const encrypt: SubtleCrypto["encrypt"] = (...given) =>
    calls++ === 0 ? Promise.reject(new DOMException("", "OperationError")) : real.encrypt(...given);
  await withSubtle({ encrypt }, async () => {
    const { sender, recipient } = await connect();
    await assert.rejects(sender.seal("text" as never), TypeError);
    await assertRejects(() => sender.seal(MESSAGE, { info: MESSAGE } as never), "invalid-argument");
    const [refused, next] = [sender.seal(MESSAGE), sender.seal(MESSAGE)];
    await assertRejects(() => refused, "unsupported");
    await assertRejects(() => recipient.open(MESSAGE, MESSAGE as never), "invalid-argument");
    assertBytes(await recipient.open(await next), MESSAGE);
  });
});

test("a call that waits for its turn has copied its inputs", async () => {
  const { sender, recipient } = await connect();
  const buffer = new Uint8Array(1);
  const sealing = [1, 2, 3].map((n) => sender.seal(buffer.fill(n), { aad: buffer }));
  const opening = (await Promise.all(sealing)).map((sealed, i) => {
    const opened = recipient.open(sealed, { aad: buffer.fill(i + 1) });
    sealed.fill(0);
    return opened;
  });
  assert.deepEqual((await Promise.all(opening)).map(toHex), ["01", "02", "03"]);
});

test("the nonce holds all of a long sequence number, which cannot overflow", async () => {
  const { key: keyBytes, baseNonce } = fixedSchedule();
  const key = await crypto.subtle.importKey("raw", keyBytes, "AES-GCM", false, ["decrypt"]);
  const last = Number.MAX_SAFE_INTEGER - 1;
  for (const seq of [2 ** 31, 2 ** 32, 0x0123456789abcd, last]) {
    const nonce = BigInt(`0x${toHex(baseNonce)}`) ^ BigInt(seq);
    const iv = Uint8Array.fromHex(nonce.toString(16).padStart(24, "0"));
    const sealed = await new Context(crypto.subtle, fixedSchedule(), seq).seal(EMPTY, MESSAGE);
    const opened = await crypto.subtle.decrypt({ name: "AES-GCM", iv }, key, sealed);
    assertBytes(new Uint8Array(opened), MESSAGE);
  }

  const [sender, recipient] = [1, 2].map(() => new Context(crypto.subtle, fixedSchedule(), last));
  const sealed = await sender.seal(EMPTY, MESSAGE);
  assertBytes(await recipient.open(EMPTY, sealed), MESSAGE);
  await assertRejects(() => sender.seal(EMPTY, MESSAGE), "too-large", /sequence/);
  await assertRejects(() => recipient.open(EMPTY, sealed), "too-large", /sequence/);
});

test("both sides export the same secrets, up to 255 digests", async () => {
  for (
    const [kdf, Nh] of [["HKDF-SHA256", 32], ["HKDF-SHA384", 48], ["HKDF-SHA512", 64]] as const
  ) {
    const { sender, recipient } = await connect({ kdf });
    await sender.seal(MESSAGE);
    for (const length of [0, 1, 255 * Nh]) {
      const secret = sender.exportSecret(MESSAGE, length);
      assert.equal(secret.length, length);
      assertBytes(recipient.exportSecret(MESSAGE, length), secret);
    }
    assert.notEqual(toHex(sender.exportSecret(MESSAGE, 32)), toHex(sender.exportSecret(EMPTY, 32)));
    assertFails(() => sender.exportSecret(MESSAGE, 255 * Nh + 1), "too-large");
    assertFails(() => sender.exportSecret(MESSAGE, -1), "invalid-argument");
    assert.throws(() => sender.exportSecret("text" as never, 32), TypeError);
  }
});

test("an encapsulation must be whole, and not a point of small order", async () => {
  const key = x25519.generateKey();
  await assertRejects(() => createRecipient(key, new Uint8Array(33)), "invalid-length", /X25519/);
  await assertRejects(() => createRecipient(key, new Uint8Array(32)), "decryption-failed", /order/);
});

test("a context has one role, and outlives the private key", async () => {
  const key = x25519.generateKey();
  const sender = await createSender(key.publicKey);
  const recipient = await createRecipient(key, sender.encapsulation);
  key.destroy();
  assertBytes(await recipient.open(await sender.seal(MESSAGE)), MESSAGE);
  assert.deepEqual(Object.keys(sender), ["encapsulation", "seal", "exportSecret", "destroy"]);
  assert.deepEqual(Object.keys(recipient), ["open", "exportSecret", "destroy"]);
});

test("destroying a context lets earlier calls complete, and refuses later ones", async () => {
  const { sender, recipient } = await connect();
  const sealing = [sender.seal(MESSAGE), sender.seal(MESSAGE)];
  sender.destroy();
  const sealed = await Promise.all(sealing);
  const opening = sealed.map((bytes) => recipient.open(bytes));
  recipient[Symbol.dispose]();
  assert.deepEqual(await Promise.all(opening), [MESSAGE, MESSAGE]);

  sender.destroy();
  await assertRejects(() => sender.seal(MESSAGE), "destroyed");
  await assertRejects(() => recipient.open(sealed[0]), "destroyed");
  assertFails(() => sender.exportSecret(EMPTY, 32), "destroyed");
});

test("a context wipes its secrets and its copy of the plaintext", async () => {
  const real = crypto.subtle;
  const sharedSecret = new Uint8Array(32).fill(1);
  const schedule = fixedSchedule(sharedSecret);
  const secrets = [sharedSecret, schedule.key, schedule.baseNonce, schedule.exporterSecret];
  const encrypt: SubtleCrypto["encrypt"] = (gcm, key, data) => {
    secrets.push((gcm as AesGcmParams).iv as typeof sharedSecret, data as typeof sharedSecret);
    return real.encrypt(gcm, key, data);
  };
  await withSubtle({ encrypt }, async () => {
    const context = new Context(crypto.subtle, schedule);
    const sealing = context.seal(EMPTY, MESSAGE);
    context.destroy();
    await sealing;
  });
  assert.deepEqual(secrets.map((bytes) => bytes.some(Boolean)), Array(6).fill(false));
});

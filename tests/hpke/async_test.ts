/** What the async form adds: WebCrypto for long AES messages, and turns while it works. */

import assert from "node:assert/strict";
import { x25519 } from "../../ed25519/x25519.ts";
import { NATIVE_FROM_BYTES, NATIVE_UP_TO_BYTES } from "../../hpke/async_context.ts";
import { createRecipient, createSender, open, openSync, seal, sealSync } from "../../hpke/mod.ts";
import { EMPTY } from "../../internal/api/bytes.ts";
import { assertBytes, assertFails, assertRejects, test, toHex, utf8 } from "../support/harness.ts";
import { Seeded } from "../support/seeded.ts";
import { withSubtle } from "../support/webcrypto.ts";

const SHORT = utf8("Meet at noon");
const LONG = new Seeded("long").bytes(NATIVE_FROM_BYTES.wasm);

async function connect() {
  const key = x25519.generateKey(), sender = await createSender(key.publicKey);
  return { sender, recipient: await createRecipient(key, sender.encapsulation) };
}

test("WebCrypto serves only long AES messages, with the bytes of the sync form", async (backend) => {
  const key = x25519.generateKey(), real = crypto.subtle, from = NATIVE_FROM_BYTES[backend];
  let calls: string[];
  const [encrypt, decrypt] = ["encrypt", "decrypt"].map((way) => async (...given) => {
    const result = await real[way](...given);
    calls.push(way);
    return result;
  });
  const cases = [
    [from - 17, "AES-256-GCM", []],
    [from, "AES-256-GCM", ["encrypt", "decrypt"]],
    [from, "AES-128-GCM", ["encrypt", "decrypt"]],
    [from, "ChaCha20-Poly1305", []],
  ] as const;
  await withSubtle({ encrypt, decrypt }, async () => {
    for (const [length, aead, expected] of cases) {
      const plaintext = LONG.subarray(0, length), options = { aead, aad: EMPTY };
      calls = [];
      assertBytes(openSync(key, await seal(key.publicKey, plaintext, options), options), plaintext);
      assertBytes(await open(key, sealSync(key.publicKey, plaintext, options), options), plaintext);
      assert.deepEqual(calls, expected);
    }
    if (backend === "typescript") return;
    await seal(key.publicKey, new Uint8Array(NATIVE_UP_TO_BYTES + 1));
    assert.deepEqual(calls, []);
  });
});

test("long messages need no WebCrypto, and survive one that fails", async () => {
  const key = x25519.generateKey(), options = { aad: SHORT };
  const sealed = await seal(key.publicKey, LONG, options);
  const refuse = () => Promise.reject(new DOMException("", "NotSupportedError"));
  for (
    const changes of [{}, undefined, { importKey: refuse }, { encrypt: refuse, decrypt: refuse }]
  ) {
    await withSubtle(changes, async () => {
      assertBytes(await open(key, sealed, options), LONG);
      assertBytes(openSync(key, await seal(key.publicKey, LONG, options), options), LONG);
      await assertRejects(() => open(key, sealed), "decryption-failed");
    });
  }
});

test("overlapping calls take effect in order, and never share a nonce", async () => {
  const { sender: { seal }, recipient: { open } } = await connect();
  // The long ones would finish last if they ran side by side.
  const plaintexts = Array.from({ length: 300 }, (_, i) => new Uint8Array(i % 100 ? 16 : 200_000));
  const sealed = await Promise.all(plaintexts.map((plaintext) => seal(plaintext)));
  // Zeros encrypt to the key stream.
  assert.equal(new Set(sealed.map((bytes) => toHex(bytes.subarray(0, 16)))).size, 300);
  assert.deepEqual(await Promise.all(sealed.map((bytes) => open(bytes))), plaintexts);
  assertBytes(await open(await seal(SHORT)), SHORT);
});

test("a call that fails while others wait leaves no gap", async () => {
  const { sender, recipient: { open } } = await connect();
  const [first, second] = [await sender.seal(LONG), await sender.seal(SHORT)];
  const calls = [first.with(0, ~first[0]), second, first, first, second].map((bytes) =>
    open(bytes)
  );
  const failed = "decryption-failed";
  assert.deepEqual(
    await Promise.all(calls.map((call) => call.catch((error) => error.code))),
    [failed, failed, LONG, failed, SHORT],
  );
});

test("a call that waits for its turn has copied its inputs", async () => {
  const { sender, recipient } = await connect();
  const long = LONG.slice(), buffer = new Uint8Array(1);
  const sealing = [long, buffer, buffer].map((text, i) =>
    sender.seal(text, { aad: buffer.fill(i) })
  );
  long.fill(0);
  const opening = (await Promise.all(sealing)).map((sealed, i) => {
    const opened = recipient.open(sealed, { aad: buffer.fill(i) });
    sealed.fill(0);
    return opened;
  });
  assert.deepEqual(await Promise.all(opening), [LONG, Uint8Array.of(1), Uint8Array.of(2)]);
});

test("destroying a context lets earlier calls complete, and refuses later ones", async () => {
  const { sender, recipient } = await connect();
  const sealing = [sender.seal(LONG), sender.seal(SHORT)];
  sender.destroy();
  assertFails(() => sender.exportSecret(EMPTY, 32), "destroyed");
  await assertRejects(() => sender.seal(SHORT), "destroyed");
  const opening = (await Promise.all(sealing)).map((bytes) => recipient.open(bytes));
  recipient[Symbol.dispose]();
  assert.deepEqual(await Promise.all(opening), [LONG, SHORT]);
});

test("every failure of the async form is a rejection", async () => {
  const { sender, recipient } = await connect();
  for (const call of [seal, open, createSender, createRecipient, sender.seal, recipient.open]) {
    await assert.rejects(Reflect.apply(call, null, ["text", "text"]));
  }
});

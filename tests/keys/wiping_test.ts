/** After a call, no array that it made may hold the secret, as bytes or as base64. */

import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { ed25519 } from "../../ed25519/mod.ts";
import { decodeKey, decryptKey, encodeKey, encryptKey } from "../../keys/mod.ts";
import { test, utf8 } from "../support/harness.ts";
import { blocksOf, fixture, fixtureBytes, fixtureKey, PASSWORD, SEED } from "./support.ts";

/** Base64 has three alignments. */
const TRACES = [
  SEED.subarray(8, 24),
  utf8(PASSWORD),
  ...[0, 1, 2].map((shift) => utf8(SEED.subarray(shift, shift + 9).toBase64())),
];

/** How many of the byte arrays made during `run`, by `new` or by `slice`, still hold a trace. */
async function countLeftovers(run: () => unknown): Promise<number> {
  const made: Uint8Array[] = [];
  const record = (bytes: Uint8Array) => (made.push(bytes), bytes);
  const Original = Uint8Array;
  const { slice } = Original.prototype;
  globalThis.Uint8Array = new Proxy(Original, {
    construct: (target, args) => record(Reflect.construct(target, args)),
  });
  Object.defineProperty(Original.prototype, "slice", {
    configurable: true,
    value(...args: number[]) {
      return record(Reflect.apply(slice, this, args));
    },
  });
  try {
    await run();
  } finally {
    globalThis.Uint8Array = Original;
    Reflect.deleteProperty(Original.prototype, "slice");
  }
  const holds = (bytes: Uint8Array) =>
    TRACES.some((trace) => Buffer.from(bytes).includes(Buffer.from(trace)));
  return made.filter(holds).length;
}

test("the search finds a secret that is left", async () => {
  const key = fixtureKey();
  assert.equal(await countLeftovers(() => encodeKey(key, "der")), 1);
  assert.ok(await countLeftovers(() => decodeKey(fixture("private.pem"))) > 0);
});

test("reading leaves no secret behind, whether it succeeds or fails", async () => {
  const other = fixture("ec_certificate.pem");
  const stranger = encodeKey(ed25519.generateKey().publicKey, "pem");
  for (const text of ["private.pem", "private.jwk", "openssh.key"].map(fixture)) {
    const left = await countLeftovers(() => {
      decodeKey(text, { type: "private" }).destroy();
      for (const bad of [text.slice(0, -10), text + other, text + stranger]) {
        assert.throws(() => decodeKey(bad));
      }
    });
    assert.equal(left, 0);
  }
  for (const data of [fixtureBytes("java_encrypted.der"), blocksOf(fixture("pbes2.pem"))[1]]) {
    assert.equal(await countLeftovers(async () => (await decryptKey(data, PASSWORD)).destroy()), 0);
  }
});

test("writing leaves no secret behind", async () => {
  const key = fixtureKey();
  for (const format of ["pem", "jwk", "openssh"] as const) {
    assert.equal(await countLeftovers(() => encodeKey(key, format)), 0, format);
  }
  assert.equal(await countLeftovers(() => encryptKey(key, PASSWORD)), 0);
});

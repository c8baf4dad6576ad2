/** The caller's getters and iterators run in the middle of a call, and may do anything. */

import assert from "node:assert/strict";
import { deriveKey } from "../../../ed25519/derive.ts";
import { signWith } from "../../../mldsa/hazmat.ts";
import * as lib from "../../../mod.ts";
import { assertBytes, assertFails, test } from "../../support/harness.ts";
import { Seeded } from "../../support/seeded.ts";
import { spyOn } from "../../support/spy.ts";

const random = new Seeded("reentry");
const [message, context, digest, seed] = [50, 9, 64, 32].map((length) => random.bytes(length));
const keyOf = (algorithm) =>
  algorithm.importPrivateKey(new Seeded("key").bytes(algorithm.sizes.seed));
const SIGNERS = [lib.ed25519, lib.ed448, lib.mldsa44];

/** An object that calls `intrude` whenever it is looked at. */
function trapped(object, intrude) {
  const trap = (name) => [name, (...args) => (intrude(), Reflect[name](...args))];
  return new Proxy(object, Object.fromEntries(["get", "ownKeys", "getPrototypeOf"].map(trap)));
}

function batchOf(count: number) {
  const key = keyOf(lib.ed25519);
  return Array.from({ length: count }, (_, i) => ({
    publicKey: i % 2 ? key.publicKey : key.publicKey.toBytes(),
    message: Uint8Array.of(i),
    signature: key.sign(Uint8Array.of(i === 3 ? 0 : i)),
  }));
}

/** Each call passes its objects through `wrap`. */
function calls(): ((wrap) => unknown)[] {
  const [ed25519, ed448, mldsa, x25519] = [...SIGNERS, lib.x25519].map(keyOf);
  const jwk = lib.encodeKey(ed25519, "jwk");
  const batch = batchOf(6);
  return [
    ...[ed25519, ed448, mldsa].flatMap((key) => {
      const signature = key.sign(message, { context });
      const hash = key === ed448 ? "SHAKE256" : "SHA-512";
      return [
        (wrap) => key.sign(message, wrap({ context, deterministic: true })),
        (wrap) => key.signDigest(digest, wrap({ context, hash, deterministic: true })),
        (wrap) => key.publicKey.verify(message, signature, wrap({ context })),
      ];
    }),
    (wrap) => signWith(mldsa, message, wrap({ randomness: seed })),
    (wrap) => mldsa.publicKey.createMu(wrap({ context })).update(message).digest(),
    (wrap) => lib.ed25519.verifyBatch(wrap(batch.map(wrap)), wrap({ rules: "zip215" })),
    (wrap) => deriveKey(seed, wrap({ index: 1, salt: context })).toBytes(),
    (wrap) => lib.hkdf(lib.sha256, seed, wrap({ salt: context, length: 50 })),
    (wrap) => lib.pbkdf2(lib.sha512, seed, wrap({ salt: context, iterations: 2, length: 50 })),
    (wrap) => lib.cshake128(message, 32, wrap({ customization: context })),
    (wrap) => lib.encodeKey(mldsa, "der", wrap({ privateForm: "both" })),
    (wrap) => lib.decodeKey(wrap(jwk), wrap({ type: "private" })).toBytes(),
    async (wrap) => {
      const options = wrap({ info: context, psk: wrap({ id: context, key: seed }) });
      return await lib.hpke.open(
        x25519,
        await lib.hpke.seal(x25519.publicKey, seed, options),
        options,
      );
    },
  ];
}

test("the caller's code never runs inside an operation", async () => {
  const scratches = new Set();
  using _ = spyOn({ afterOperation: (scratch) => scratches.add(scratch) });
  for (const call of calls()) {
    let intrusions = 0;
    await call((object) =>
      trapped(object, () => {
        intrusions++;
        for (const scratch of scratches) assert.equal(scratch.mark(), scratch.start, `${call}`);
      })
    );
    assert.ok(intrusions > 0);
  }
});

test("a getter may use the library and switch its backend", async () => {
  const keys = SIGNERS.map(keyOf);
  const uses = [
    () => lib.hmac(lib.sha512, seed, message),
    ...keys.map((key) => () => key.sign(seed, { deterministic: true })),
  ];
  const expected = uses.map((use) => use());
  let turn = 0;
  function intrude() {
    if (turn % 3 === 0) lib.useBackend(lib.activeBackend() === "wasm" ? "typescript" : "wasm");
    const i = turn++ % uses.length;
    assertBytes(uses[i](), expected[i]);
  }
  for (const call of calls()) {
    const undisturbed = await call((object) => object);
    assert.deepEqual(await call((object) => trapped(object, intrude)), undisturbed, `${call}`);
  }
});

test("a getter's exception passes through, and the next call works", async () => {
  const failure = new Error("from a getter");
  for (const call of calls()) {
    const undisturbed = await call((object) => object);
    const failing = (object) =>
      trapped(object, () => {
        throw failure;
      });
    await assert.rejects(async () => await call(failing), (error) => error === failure);
    assert.deepEqual(await call((object) => object), undisturbed);
  }
});

test("a getter that destroys the key or detaches the message gets no signature", () => {
  for (const key of SIGNERS.map(keyOf)) {
    const doomed = message.slice();
    const detach = trapped({}, () => doomed.buffer.detached || doomed.buffer.transfer());
    assert.throws(() => key.sign(doomed, detach), { name: "TypeError", message: /detached/ });
    assertFails(() => key.sign(message, trapped({}, () => key.destroy())), "destroyed");
  }
});

test("a batch's iterator may verify batches, switch backends and reuse its arrays", () => {
  const items = batchOf(24), inner = batchOf(6);
  const expected = (batch) => batch.map((_, i) => i !== 3);
  function* reusing() {
    const [message, signature] = [new Uint8Array(1), new Uint8Array(64)];
    for (const [i, item] of items.entries()) {
      lib.useBackend(i % 3 ? "wasm" : "typescript");
      if (i % 8 === 0) assert.deepEqual(lib.ed25519.verifyBatch(inner).valid, expected(inner));
      message.set(item.message);
      signature.set(item.signature);
      yield { publicKey: item.publicKey, message, signature };
    }
    signature.fill(0);
  }
  assert.deepEqual(lib.ed25519.verifyBatch(reusing()).valid, expected(items));
});

test("a batch's iterator may throw half-way", () => {
  const items = batchOf(12);
  function* failing() {
    yield* items;
    throw new SyntaxError("from an iterator");
  }
  assert.throws(() => lib.ed25519.verifyBatch(failing()), SyntaxError);
  assert.equal(lib.ed25519.verifyBatch(items.slice(4)).allValid, true);
});

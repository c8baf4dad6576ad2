/**
 * A message that another thread changes while it is signed. Signing is deterministic here, so the
 * result must be the very signature of some one state of the message. A nonce from one state with a
 * challenge from another would be none of them, and would disclose the key.
 */

import assert from "node:assert/strict";
import { recoverable } from "../../../ed25519/recoverable.ts";
import { Scratch, WINDOW_BYTES } from "../../../internal/runtime/scratch.ts";
import { dilithium2 } from "../../../mldsa/dilithium.ts";
import { ed25519, ed448, hmac, mldsa44, mlkem512, sha256, sha512, xwing } from "../../../mod.ts";
import { assertBytes, test } from "../../support/harness.ts";
import { Seeded } from "../../support/seeded.ts";
import { replace, spyOn } from "../../support/spy.ts";

const random = new Seeded("shared memory");
const keyOf = (algorithm) => algorithm.importPrivateKey(random.bytes(algorithm.sizes.seed));
const LENGTHS = [100, WINDOW_BYTES, WINDOW_BYTES + 100];

/** A view that follows its buffer, if that may grow by `room` bytes. */
function share(bytes: Uint8Array, room = 0): Uint8Array<SharedArrayBuffer> {
  const options = room > 0 ? { maxByteLength: bytes.length + room } : undefined;
  const view = new Uint8Array(new SharedArrayBuffer(bytes.length, options));
  view.set(bytes);
  return view;
}

function signerOf(scheme): (message: Uint8Array) => string {
  const key = keyOf(scheme);
  return (message) => key.sign(message, { deterministic: true }).toHex();
}

/** Runs `use`, with `change` at step `moment`: steps are allocations and kernel calls. */
function changeAt(moment: number, change: () => void, use: () => string): string | undefined {
  let steps = 0;
  const step = () => steps++ === moment && change();
  const { alloc } = Scratch.prototype;
  using _kernels = spyOn({
    aroundKernel(_, call) {
      const result = call();
      step();
      return result;
    },
  });
  using _allocations = replace(Scratch.prototype, "alloc", function (length) {
    step();
    return alloc.call(this, length);
  });
  const result = use();
  return steps > moment ? result : undefined;
}

/** ML-DSA has read the message by this step, once the key is expanded. Others end before it. */
const LAST_MOMENT = 40;

/** Whenever `change` happens, `use` must give its result for the bytes before, or those after. */
function assertAtomic(use, bytes: Uint8Array, change, room = 0) {
  const changed = share(bytes, room);
  change(changed);
  const allowed = [use(bytes), use(changed.slice())];
  for (let moment = 0; moment < LAST_MOMENT; moment++) {
    const view = share(bytes, room);
    const result = changeAt(moment, () => change(view), () => use(view));
    if (result === undefined) return assert.ok(moment > 0);
    assert.ok(allowed.includes(result), `a change at step ${moment} gave a third result`);
  }
}

const flip = (view) => view[view.length - 1] ^= 1;
const grow = (view) => view.buffer.grow(view.buffer.maxByteLength);

for (const scheme of [ed25519, ed448, recoverable, mldsa44, dilithium2]) {
  test(`${scheme.name} signs one state of a message that changes at any step`, () => {
    const sign = signerOf(scheme);
    for (const length of LENGTHS) assertAtomic(sign, random.bytes(length), flip);
    assertAtomic(sign, random.bytes(100), grow, WINDOW_BYTES);
  });
}

test("a signer that reads the message twice is caught", () => {
  const sign = (message) => sha512(message).toHex() + sha256(message).toHex();
  assert.throws(() => assertAtomic(sign, random.bytes(100), flip), /a third result/);
});

test("an input that grows after its length was checked is read at that length", () => {
  const [receiver, hybrid, signer] = [mlkem512, xwing, mldsa44].map(keyOf);
  const uses = [
    [32, (seed) => ed25519.importPrivateKey(seed).toBytes("keypair")],
    [64, (seed) => mlkem512.importPrivateKey(seed).toBytes("expanded")],
    [64, (mu) => signer.signMu(mu, { deterministic: true })],
    [768, (ciphertext) => receiver.decapsulate(ciphertext)],
    [1120, (ciphertext) => hybrid.decapsulate(ciphertext)],
    [32, (key) => hmac(sha256, key, new Uint8Array(1))],
  ];
  for (const [length, use] of uses) {
    const bytes = random.bytes(length);
    const expected = use(bytes);
    for (let moment = 0; moment < 10; moment++) {
      // By more than there is scratch memory, and with bytes that would show.
      const view = share(bytes, 2 << 20);
      const spill = () => (grow(view), view.fill(0xff, length));
      changeAt(moment, spill, () => assertBytes(use(view), expected));
    }
  }
});

/** Signs until a worker has changed the message during several signatures. */
async function race(message, sign, check: (signature: string, lengthBefore: number) => void) {
  // How many changes the worker has made, and how many it may make.
  const changes = new Int32Array(new SharedArrayBuffer(8));
  const worker = new Worker(new URL("./writer.ts", import.meta.url), { type: "module" });
  try {
    await new Promise((resolve, reject) => {
      worker.onmessage = resolve;
      worker.onerror = reject;
      worker.postMessage({ buffer: message.buffer, changes });
    });
    for (let raced = 0; raced < 6;) {
      const { length } = message;
      const before = Atomics.load(changes, 0);
      Atomics.store(changes, 1, before + (message.buffer.growable ? 4 : 1000));
      Atomics.notify(changes, 1);
      const signature = sign(message);
      if (Atomics.load(changes, 0) !== before) raced++;
      check(signature, length);
    }
  } finally {
    worker.terminate();
  }
}

for (const scheme of [ed25519, mldsa44]) {
  test(`${scheme.name} signs one state of a message that a worker is writing`, async () => {
    const sign = signerOf(scheme);
    for (const length of [LENGTHS[0], LENGTHS[2]]) {
      const bytes = random.bytes(length);
      const allowed = [0, 1, 2, 3].map((state) =>
        sign(bytes.with(0, bytes[0] ^ state & 1).with(-1, bytes.at(-1) ^ state >> 1))
      );
      await race(share(bytes), sign, (signature) => assert.ok(allowed.includes(signature)));

      const growing = share(bytes, 1 << 20);
      await race(growing, sign, (signature, shortest) => {
        let end = shortest;
        while (end <= growing.length && sign(growing.slice(0, end)) !== signature) end++;
        assert.ok(end <= growing.length, "the signature is of no length that the message had");
      });
    }
  });
}

/**
 * `deno task memory [operations]`
 *
 * Checks that memory stays flat over many calls: that many on WebAssembly, and a tenth as many on
 * the slower fallback. Keys are dropped without `destroy()`, no input recurs, and some calls fail.
 */

import assert from "node:assert/strict";
import process from "node:process";
import * as lib from "../../mod.ts";
import { Seeded } from "../support/seeded.ts";
import { readCount } from "./arguments.ts";
import { count, progress } from "./progress.ts";

/** What compiled code may add, which is some 200 KiB however long the run. */
const ALLOWANCE = 640 << 10;

const random = new Seeded("memory");
const keyOf = (algorithm) => algorithm.importPrivateKey(random.bytes(algorithm.sizes.seed));

/** Makes one call into the library for each value that it yields. */
function* calls(): Generator<unknown> {
  const lasting = keyOf(lib.ed25519);
  const stream = lib.shake128.create();
  for (let round = 0;; round++) {
    const message = random.bytes(round % 300);
    const signer = keyOf([lib.ed25519, lib.mldsa44, lib.ed25519, lib.ed448][round % 4]);
    const receiver = keyOf(round % 8 ? lib.mlkem768 : lib.xwing);
    yield signer;
    yield receiver;
    // Twice, so that the keys keep their expansions.
    for (const key of [signer, signer, lasting]) {
      const signature = key.sign(message);
      yield signature;
      yield assert.ok(key.publicKey.verify(message, signature));
      const { ciphertext } = receiver.publicKey.encapsulate();
      yield ciphertext;
      yield receiver.decapsulate(ciphertext);
    }
    yield lib.x25519.generateKey();
    yield assert.throws(() => lib.mlkem512.importPublicKey(random.bytes(800)), lib.CryptoError);
    yield lib.decodeKey(lib.encodeKey(signer, "pem"));
    yield lib.hkdf(lib.sha256, message, { length: 64 });
    yield lib.hmac.create(lib.sha512, message);
    yield stream.update(message);
    if (round % 16 === 0) yield lib.hpke.seal(receiver.publicKey, message);
  }
}

/** The live heap, with the arrays and linear memories that it holds. */
async function liveBytes(): Promise<number> {
  // Arrays are freed after the collection that finds them dead.
  for (let i = 0; i < 3; i++) {
    gc();
    await new Promise((resolve) => setTimeout(resolve, 10));
  }
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

const kib = (bytes: number) => `${count(Math.round(bytes / 1024))} KiB`;

/** Whether memory is flat over `total` calls, after some to warm up. */
async function isFlat(label: string, total: number, keep?: unknown[]): Promise<boolean> {
  const source = calls();
  for (let i = 0; i < Math.min(total, 10_000); i++) await source.next().value;
  const report = progress(label, total);
  const before = await liveBytes();
  const { rss } = process.memoryUsage();
  for (let done = 1; done <= total; done++) {
    const result = await source.next().value;
    keep?.push(result);
    report(done);
  }
  const after = await liveBytes();
  // One more call keeps the lasting keys alive until they have been measured.
  await source.next().value;
  const flat = after - before <= ALLOWANCE;
  console.log(
    `${label}, ${count(total)} operations: ${flat ? "flat" : "growing"}\n` +
      `  live memory ${kib(before)} to ${kib(after)}; ` +
      `whole process ${kib(rss)} to ${kib(process.memoryUsage().rss)}`,
  );
  return flat;
}

const total = readCount(Deno.args[0] ?? "50000", "The number of operations", 10_000);

for (const [backend, share] of [["wasm", total], ["typescript", Math.ceil(total / 10)]] as const) {
  lib.useBackend(backend);
  if (!await isFlat(backend, share)) Deno.exitCode = 1;
}
lib.useBackend("wasm");
assert.ok(
  !await isFlat("A control that keeps its results", 1000, []),
  "The control was not caught",
);

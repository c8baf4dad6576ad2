import { createCipheriv } from "node:crypto";
import { aesCtr } from "../../internal/ciphers/aes.ts";
import { assertBytes, fromHex, test } from "../support/harness.ts";
import { Seeded } from "../support/seeded.ts";

function keystream(key: Uint8Array, nonce: Uint8Array, firstBlock: number, length: number) {
  const out = new Uint8Array(length).fill(0xaa);
  aesCtr(key, nonce, firstBlock, out);
  return out;
}

function reference(key: Uint8Array, nonce: Uint8Array, firstBlock: number, length: number) {
  const counter = new Uint8Array(16);
  counter.set(nonce);
  new DataView(counter.buffer).setUint32(12, firstBlock);
  return new Uint8Array(createCipheriv("aes-256-ctr", key, counter).update(new Uint8Array(length)));
}

test("AES-256 gives the example of FIPS 197", () => {
  const key = Uint8Array.from({ length: 32 }, (_, i) => i);
  const block = keystream(key, fromHex("00112233445566778899aabb"), 0xccddeeff, 16);
  assertBytes(block, "8ea2b7ca516745bfeafc49904b496089");
});

test("AES-256-CTR agrees with node:crypto at every length over three batches", () => {
  const random = new Seeded("aes lengths");
  for (let length = 0; length <= 3 * 128 + 1; length++) {
    const inputs = [random.bytes(32), random.bytes(12), random.below(2 ** 31), length] as const;
    assertBytes(keystream(...inputs), reference(...inputs), `length ${length}`);
  }
});

test("AES-256-CTR carries between the bytes of its counter", () => {
  const random = new Seeded("aes carries");
  for (const bits of [8, 16, 24, 31]) {
    const inputs = [random.bytes(32), random.bytes(12), 2 ** bits - 3, 160] as const;
    assertBytes(keystream(...inputs), reference(...inputs), `at 2^${bits}`);
  }
});

test("AES-256-CTR works on unaligned views and writes nothing beside them", () => {
  const memory = new Seeded("aes views").bytes(300);
  const [key, nonce] = [memory.subarray(1, 33), memory.subarray(35, 47)];
  const expected = memory.slice();
  expected.set(reference(key, nonce, 0, 201), 49);
  aesCtr(key, nonce, 0, memory.subarray(49, 250));
  assertBytes(memory, expected);
});

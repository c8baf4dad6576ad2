/** Seeded mutation of every format: the outcome is a key, or a CryptoError that quotes nothing. */

import assert from "node:assert/strict";
import { CryptoError } from "../../errors.ts";
import { concat } from "../../internal/api/bytes.ts";
import { decodeKey, decryptKey, encodeKey, type Key } from "../../keys/mod.ts";
import { test, utf8 } from "../support/harness.ts";
import { Seeded } from "../support/seeded.ts";
import {
  armour,
  blocksOf,
  fixture,
  fixtureBytes,
  fixtureKey,
  PASSWORD,
  seededKey,
  unarmour,
} from "./support.ts";

const ROUNDS = 400;

const SPLINTERS = [
  ...["\n", "\\", "\\n", '"', "{", "}", "[", "=", " ", "#", "--", "\0", "é", "null", 'from="'].map(
    utf8,
  ),
  ...[[0x30, 0x80], [0, 0], [0x24, 0x80], [0xa1, 0], [0x84, 0xff], [0xff, 0xfe], [5, 0], [2, 0]]
    .map((bytes) => Uint8Array.from(bytes)),
];

function mutateOnce(bytes: Uint8Array, random: Seeded): Uint8Array {
  // Half of the changes fall among the headers.
  const at = random.below(random.pick([bytes.length, Math.min(bytes.length, 32)]));
  const [before, after] = [bytes.subarray(0, at), bytes.subarray(at)];
  const splinter = random.pick(SPLINTERS);
  return random.pick([
    () => random.flipBit(bytes),
    () => concat(before, random.bytes(1), after.subarray(1)),
    () => concat(before, Uint8Array.of(after[0] + random.pick([-1, 1])), after.subarray(1)),
    () => concat(before, splinter, after.subarray(splinter.length)),
    () => concat(before, splinter, after),
    () => concat(before, after.subarray(1 + random.below(8))),
    () => concat(before, bytes.subarray(random.below(bytes.length))),
    () => before,
  ])();
}

function mutate(bytes: Uint8Array, random: Seeded): Uint8Array {
  for (let n = random.pick([1, 1, 2, 4]); n > 0; n--) bytes = mutateOnce(bytes, random);
  return bytes;
}

/** Runs `attempt` many times. It must reach several errors, or the mutations miss the parser. */
async function fuzz(name: string, attempt: (random: Seeded) => Key | Promise<Key>) {
  const random = new Seeded(name);
  const messages = new Set<string>();
  for (let round = 0; round < ROUNDS; round++) {
    try {
      assert.ok((await attempt(random)).algorithm);
    } catch (error) {
      assert.ok(error instanceof CryptoError, `${name}, round ${round}: ${error}`);
      assert.equal(error.cause, undefined);
      const unquoted = error.message.replace(/import(Private|Public)Key|ML-\S+|@tessera\S+/g, "");
      assert.doesNotMatch(unquoted, /[\w+/=]{16}|[^ -~]/, `${name}, round ${round}`);
      messages.add(error.message.replace(/\d+/g, ""));
    }
  }
  assert.ok(messages.size >= 3, `${name} reached ${messages.size} errors only`);
}

test("mutated text files", async () => {
  const names = ["private.pem", "private.jwk", "openssh.key", "utf16.pub", "rfc4716.pub"];
  const samples = [
    ...names.map(fixtureBytes),
    utf8(`command="echo \\"a\\"",no-pty ${fixture("openssh.pub")}`),
    utf8(JSON.stringify(fixture("private.pem") + fixture("certificate.pem"))),
    utf8(encodeKey(fixtureKey(), "der").toBase64()),
    utf8(encodeKey(fixtureKey(), "der").toHex()),
  ];
  for (const [i, sample] of samples.entries()) {
    await fuzz(`text ${i}`, (random) => {
      const bytes = mutate(sample, random);
      return decodeKey(random.below(2) ? bytes : new TextDecoder().decode(bytes));
    });
  }
});

test("mutated DER and OpenSSH structures", async () => {
  const samples: [string, Uint8Array][] = [
    ["PRIVATE KEY", encodeKey(seededKey("X448"), "der")],
    ["PRIVATE KEY", encodeKey(seededKey("X-Wing"), "der")],
    ["PRIVATE KEY", encodeKey(seededKey("ML-KEM-512"), "der", { privateForm: "both" })],
    ["PRIVATE KEY", encodeKey(seededKey("ML-DSA-44"), "der", { privateForm: "expanded" })],
    ["PUBLIC KEY", encodeKey(seededKey("Ed448").publicKey, "der")],
    ["CERTIFICATE", unarmour(fixture("certificate.pem"))],
    ["OPENSSH PRIVATE KEY", unarmour(fixture("openssh.key"))],
    ["SSH2 PUBLIC KEY", Uint8Array.fromBase64(fixture("openssh.pub").split(" ")[1])],
  ];
  for (const [i, [label, sample]] of samples.entries()) {
    await fuzz(`${label} ${i}`, (random) => {
      const bytes = mutate(sample, random);
      return decodeKey(random.below(2) ? bytes : armour(label, bytes));
    });
  }
});

test("mutated encrypted keys", async () => {
  for (const [i, block] of blocksOf(fixture("pbes2.pem")).slice(0, 3).entries()) {
    await fuzz(`encrypted ${i}`, (random) => decryptKey(mutate(unarmour(block), random), PASSWORD));
  }
});

test("JWK objects with odd members", async () => {
  const jwks = [encodeKey(fixtureKey(), "jwk"), encodeKey(seededKey("ML-KEM-512"), "jwk")];
  const members = ["kty", "crv", "x", "d", "alg", "pub", "priv", "keys"];
  const values = [
    ...[undefined, null, 0, 1n, true, "", "A", "é", "__proto__", Symbol(), [], [[]], {}, jwks],
    ...jwks.flatMap(Object.values),
  ];
  for (const [i, jwk] of jwks.entries()) {
    await fuzz(`object ${i}`, (random) => {
      const change = () => ({ [random.pick(members)]: random.pick(values) });
      return decodeKey({ ...jwk, ...change(), ...change() });
    });
  }
});

import assert from "node:assert/strict";
import * as lib from "../../hash/mod.ts";
import { assertBytes, fromHex, test, utf8 } from "../support/harness.ts";
import { readAcvp, readJson, vectorTest } from "../support/vectors.ts";

const { sha224, sha256, sha384, sha512, sha3_256, sha3_512, shake128, shake256 } = lib;

const cut = (hex, bits) => fromHex(hex).subarray(0, bits / 8);

function acvp(file, count, check) {
  vectorTest(`ACVP ${file}`, () => {
    const cases = readAcvp(`${file}.json`);
    cases.forEach(check);
    assert.equal(cases.length, count);
  });
}

for (
  const [file, count, hash] of [
    ["SHA2-256-1.0", 128, sha256],
    ["SHA2-512-1.0", 128, sha512],
    ["SHA3-256-2.0", 151, sha3_256],
    ["SHA3-512-2.0", 86, sha3_512],
    ["SHAKE-128-1.0", 236, shake128],
    ["SHAKE-256-1.0", 210, shake256],
  ]
) acvp(file, count, (c) => assertBytes(hash(cut(c.msg, c.len), c.outLen / 8), c.md));

for (const hash of [sha256, sha384, sha512]) {
  acvp(`HMAC-SHA2-${8 * hash.outputLength}-2.0`, 150, (c) => {
    const mac = lib.hmac(hash, cut(c.key, c.keyLen), cut(c.msg, c.msgLen));
    assertBytes(mac.subarray(0, c.macLen / 8), c.mac);
  });
}

acvp("PBKDF-1.0", 50, (c) => {
  const options = { salt: fromHex(c.salt), iterations: c.iterationCount, length: c.keyLen / 8 };
  assertBytes(lib.pbkdf2(sha224, utf8(c.password), options), c.derivedKey);
});

vectorTest("CAVP short messages", () => {
  let count = 0;
  for (const [name, cases] of Object.entries(readJson("cavp/sha-short-messages.json"))) {
    const hash = Object.values(lib).find((candidate) => candidate.algorithm === name);
    for (const { msg, md } of cases) assertBytes(hash(fromHex(msg)), md);
    count += cases.length;
  }
  assert.equal(count, 533);
});

vectorTest("RFC 5869, the SHA-256 cases", () => {
  const cases = readJson("rfc/rfc5869.json").filter((c) => c.hash === "SHA-256");
  for (const { length, ...c } of cases) {
    const [ikm, salt, info] = [c.ikm, c.salt, c.info].map(fromHex);
    assertBytes(lib.hkdf(sha256, ikm, { salt, info, length }), c.okm);
    assertBytes(lib.hkdf.extract(sha256, ikm, { salt }), c.prk);
    assertBytes(lib.hkdf.expand(sha256, fromHex(c.prk), { info, length }), c.okm);
  }
  assert.equal(cases.length, 3);
});

vectorTest("RFC 7914, PBKDF2", () => {
  const cases = readJson("rfc/rfc7914-pbkdf2.json");
  for (const { password, salt, iterations, length, dk } of cases) {
    assertBytes(
      lib.pbkdf2(sha256, fromHex(password), { salt: fromHex(salt), iterations, length }),
      dk,
    );
  }
  assert.equal(cases.length, 2);
});

test("NIST's cSHAKE samples 1 and 3", () => {
  const data = fromHex("00010203");
  const customization = utf8("Email Signature");
  assertBytes(
    lib.cshake128(data, 32, { customization }),
    "c1c36925b6409a04f1b504fcbca9d82b4017277cb5ed2b2065fc1d3814d5aaf5",
  );
  assertBytes(
    lib.cshake256(data, 64, { customization }),
    "d008828e2b80ac9d2218ffee1d070c48b8e4c87bff32c9699d5b6896eee0edd1" +
      "64020e2be0560858d9c00c037e34a96937c561a74c412bb4c746469527281c8c",
  );
  assertBytes(lib.cshake128(data, 32), shake128(data, 32));
});

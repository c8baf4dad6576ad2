import assert from "node:assert/strict";
import { CryptoError } from "../../errors.ts";
import { encapsulateWith } from "../../mlkem/hazmat.ts";
import { assertBytes, fromHex } from "../support/harness.ts";
import { readAcvp, vectorTest } from "../support/vectors.ts";
import { algorithmOf } from "./support.ts";

function accepts(importKey: () => unknown): boolean {
  try {
    importKey();
    return true;
  } catch (error) {
    assert.ok(error instanceof CryptoError);
    return false;
  }
}

vectorTest("ML-KEM: ACVP key generation", () => {
  const cases = readAcvp("ML-KEM-keyGen-FIPS203.json.gz");
  for (const { parameterSet, d, z, ek, dk } of cases) {
    const algorithm = algorithmOf(parameterSet);
    const key = algorithm.importPrivateKey(fromHex(d + z));
    assertBytes(key.publicKey.toBytes(), ek);
    assertBytes(key.toBytes("expanded"), dk);
    assertBytes(key.toBytes(), d + z);
    assert.ok(algorithm.importPrivateKey(fromHex(dk)).equals(key));
  }
  assert.equal(cases.length, 75);
});

for (const [revision, decapsulation] of [["FIPS203", 30], ["FIPS203-tr1", 60]] as const) {
  vectorTest(`ML-KEM: ACVP encapsulation, decapsulation and key checks, ${revision}`, () => {
    const counts: Record<string, number> = {};
    for (const entry of readAcvp(`ML-KEM-encapDecap-${revision}.json.gz`)) {
      const { ek, dk, d, z, m, c, k, testPassed, tcId } = entry;
      const algorithm = algorithmOf(entry.parameterSet);
      if (entry.function === "encapsulation") {
        const result = encapsulateWith(algorithm.importPublicKey(fromHex(ek)), fromHex(m));
        assertBytes(result.ciphertext, c);
        assertBytes(result.sharedSecret, k);
      } else if (entry.function === "decapsulation") {
        const key = algorithm.importPrivateKey(fromHex(entry.keyFormat === "seed" ? d + z : dk));
        assertBytes(key.decapsulate(fromHex(c)), k);
      } else if (entry.function === "encapsulationKeyCheck") {
        assert.equal(accepts(() => algorithm.importPublicKey(fromHex(ek))), testPassed, `${tcId}`);
      } else {
        assert.equal(accepts(() => algorithm.importPrivateKey(fromHex(dk))), testPassed, `${tcId}`);
      }
      counts[entry.function] = (counts[entry.function] ?? 0) + 1;
    }
    assert.deepEqual(counts, {
      encapsulation: 75,
      decapsulation,
      encapsulationKeyCheck: 30,
      decapsulationKeyCheck: 30,
    });
  });
}

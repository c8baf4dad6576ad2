import assert from "node:assert/strict";
import { signWith } from "../../mldsa/hazmat.ts";
import { mldsa44, type MlDsaHash, type MlDsaPublicKey } from "../../mldsa/mod.ts";
import { assertBytes, assertFails, fromHex, test } from "../support/harness.ts";
import { reference } from "../support/reference.ts";
import { readAcvp, readText, vectorTest } from "../support/vectors.ts";
import { withRandomness } from "../support/webcrypto.ts";
import { accumulate, ACCUMULATED_DIGESTS } from "./accumulated.ts";
import { algorithmNamed, ALGORITHMS } from "./support.ts";

type Case = ReturnType<typeof readAcvp>[number];

function kindOf(entry: Case): "pure" | "preHash" | "internal" | "mu" {
  if (entry.signatureInterface === "external") return entry.preHash;
  return entry.externalMu ? "mu" : "internal";
}

/** μ of a case of the internal interface, whose message is M′. */
function muOf(entry: Case, publicKey: MlDsaPublicKey): Uint8Array {
  if (entry.externalMu) return fromHex(entry.mu);
  const tr = reference("shake256", [publicKey.toBytes()], 64);
  return reference("shake256", [tr, fromHex(entry.message)], 64);
}

function prehash(entry: Case): { hash: MlDsaHash; digest: Uint8Array } {
  const hash = entry.hashAlg.replace("SHA2", "SHA").replace("SHAKE-", "SHAKE");
  const name = hash.toLowerCase().replace("sha-", "sha").replace("/", "-");
  const length = ({ shake128: 32, shake256: 64 } as Record<string, number>)[name];
  return { hash, digest: reference(name, [fromHex(entry.message)], length) };
}

/** Runs every case, and gives how many there were of each kind and how many hashes they used. */
function runAll(file: string, check: (entry: Case) => void) {
  const counts = { pure: 0, preHash: 0, internal: 0, mu: 0 };
  const hashes = new Set<string>();
  for (const entry of readAcvp(file)) {
    check(entry);
    counts[kindOf(entry)]++;
    if (kindOf(entry) === "preHash") hashes.add(entry.hashAlg);
  }
  return { ...counts, hashes: hashes.size };
}

vectorTest("ML-DSA: ACVP key generation", () => {
  const cases = readAcvp("ML-DSA-keyGen-FIPS204.json.gz");
  for (const { parameterSet, seed, pk, sk } of cases) {
    const algorithm = algorithmNamed(parameterSet);
    const key = algorithm.importPrivateKey(fromHex(seed));
    assertBytes(key.publicKey.toBytes(), pk);
    assertBytes(key.toBytes("expanded"), sk);
    assertBytes(algorithm.importPrivateKey(fromHex(sk)).publicKey.toBytes(), pk);
  }
  assert.equal(cases.length, 75);
});

function signCase(entry: Case): Uint8Array {
  const { parameterSet, deterministic } = entry;
  const key = algorithmNamed(parameterSet).importPrivateKey(fromHex(entry.seed ?? entry.sk));
  const context = fromHex(entry.context ?? "");
  switch (kindOf(entry)) {
    case "pure":
      return deterministic
        ? key.sign(fromHex(entry.message), { context, deterministic })
        : signWith(key, fromHex(entry.message), { context, randomness: fromHex(entry.rnd) });
    case "preHash": {
      const { hash, digest } = prehash(entry);
      return key.signDigest(digest, { context, hash, deterministic });
    }
    default:
      return key.signMu(muOf(entry, key.publicKey), { deterministic });
  }
}

for (const [file, keys] of [["FIPS204", "expanded keys"], ["FIPS204-tr1", "seeds"]]) {
  vectorTest(`ML-DSA: ACVP signing, from ${keys}`, () => {
    const counts = runAll(`ML-DSA-sigGen-${file}.json.gz`, (entry) => {
      const signature = withRandomness(() => fromHex(entry.rnd ?? "ff"), () => signCase(entry));
      assertBytes(signature, entry.signature, `case ${entry.tcId}`);
    });
    assert.deepEqual(counts, { pure: 90, preHash: 90, internal: 90, mu: 90, hashes: 12 });
  });
}

function verifyCase(entry: Case): boolean {
  const key = algorithmNamed(entry.parameterSet).importPublicKey(fromHex(entry.pk));
  const signature = fromHex(entry.signature);
  const context = fromHex(entry.context ?? "");
  switch (kindOf(entry)) {
    case "pure":
      return key.verify(fromHex(entry.message), signature, { context });
    case "preHash": {
      const { hash, digest } = prehash(entry);
      return key.verifyDigest(digest, signature, { context, hash });
    }
    default:
      return key.verifyMu(muOf(entry, key), signature);
  }
}

vectorTest("ML-DSA: ACVP verification", () => {
  const counts = runAll("ML-DSA-sigVer-FIPS204.json.gz", (entry) => {
    assert.equal(verifyCase(entry), entry.testPassed, `case ${entry.tcId}`);
  });
  assert.deepEqual(counts, { pure: 45, preHash: 45, internal: 45, mu: 45, hashes: 12 });
});

/** The expanded key, which ends each of these files. */
function readExpanded(file: string): Uint8Array {
  const base64 = readText(`keys/ml-dsa/${file}.priv`).replace(/-----.*-----|\s/g, "");
  return Uint8Array.fromBase64(base64).slice(-2560);
}

vectorTest("ML-DSA: the published inconsistent keys are refused", () => {
  const good = mldsa44.importPrivateKey(readExpanded("ML-DSA-44-expanded"));
  assert.ok(good.equals(mldsa44.importPrivateKey(Uint8Array.from({ length: 32 }, (_, i) => i))));
  for (
    const [file, reason] of [["bad-ML-DSA-44-2", /tr is/], ["bad-ML-DSA-44-3", /t0 /]] as const
  ) {
    assertFails(() => mldsa44.importPrivateKey(readExpanded(file)), "invalid-key", reason);
  }
});

for (const algorithm of ALGORITHMS) {
  test(`${algorithm.name}: the accumulated digest of 100 cases`, () => {
    assert.equal(accumulate(algorithm, 100), ACCUMULATED_DIGESTS[algorithm.name][100]);
  });
}

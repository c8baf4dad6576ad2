import assert from "node:assert/strict";
import { ed25519, type Ed25519PublicKey, type Ed25519Rules } from "../../ed25519/mod.ts";
import { USES_TO_EARN_TABLE } from "../../internal/edwards/verifier.ts";
import { assertFails, test } from "../support/harness.ts";
import { EDGE_CASES, type EdgeCase, NON_POINTS } from "./edge_cases.ts";

const RULES = ["strict", "zip215", "libsodium"] as const;

/** Fails with the names of the cases that got the wrong answer. */
function assertAnswers(cases: readonly EdgeCase[], rules: Ed25519Rules, answers: boolean[]) {
  assert.equal(answers.length, cases.length);
  const wrong = cases.filter(({ valid }, i) => answers[i] !== valid[rules]);
  assert.deepEqual(wrong.map(({ name }) => name), []);
}

/** Gives one key object for each encoding, used often enough to have its table. */
function reusedKeys(): (bytes: Uint8Array) => Ed25519PublicKey {
  const { message, signature } = EDGE_CASES[0];
  const keys = new Map<string, Ed25519PublicKey>();
  return (bytes) => {
    let key = keys.get(bytes.toHex());
    if (key === undefined) {
      keys.set(bytes.toHex(), key = ed25519.importPublicKey(bytes));
      for (let i = 0; i < USES_TO_EARN_TABLE; i++) {
        key.verify(message, signature, { rules: "zip215" });
      }
    }
    return key;
  };
}

Deno.test("rules: how many edge cases each accepts", () => {
  const accepted = RULES.map((rules) => EDGE_CASES.filter(({ valid }) => valid[rules]).length);
  // Of the 64 pairs of torsion parts, 43 can meet the cofactorless equation and 63 can miss it.
  // "libsodium" takes the former. "strict" takes both, with an R of large or of small order.
  assert.deepEqual(accepted, [2 * (43 + 63), 768, 43]);
  assert.equal(EDGE_CASES.length, 857);
});

for (const rules of RULES) {
  const verify = (key: Ed25519PublicKey, { message, signature }: EdgeCase) =>
    key.verify(message, signature, { rules });

  test(`rules: "${rules}" on fresh keys`, () => {
    const answers = EDGE_CASES.map((item) => verify(ed25519.importPublicKey(item.publicKey), item));
    assertAnswers(EDGE_CASES, rules, answers);
  });

  test(`rules: "${rules}" on much-used keys`, () => {
    const keyOf = reusedKeys();
    assertAnswers(EDGE_CASES, rules, EDGE_CASES.map((item) => verify(keyOf(item.publicKey), item)));
  });

  test(`rules: "${rules}" in batches`, () => {
    // Where every cofactored equation holds, no item is checked alone: the batch itself must refuse.
    const holding = EDGE_CASES.filter(({ valid }) => valid.zip215);
    for (const cases of [EDGE_CASES, holding]) {
      const items = cases.map(({ publicKey, message, signature }) => ({
        publicKey,
        message,
        signature,
      }));
      assertAnswers(cases, rules, ed25519.verifyBatch(items, { rules }).valid);
    }
  });
}

test('rules: the default is "strict", alone and in batches', () => {
  const cases = EDGE_CASES.filter((_, i) => i % 7 === 0);
  const items = cases.map(({ publicKey, message, signature }) => ({
    publicKey: ed25519.importPublicKey(publicKey),
    message,
    signature,
  }));
  const answers = items.map((item) => item.publicKey.verify(item.message, item.signature));
  assertAnswers(cases, "strict", answers);
  assertAnswers(cases, "strict", ed25519.verifyBatch(items).valid);
});

test("rules: a key that is not a point never imports, and is false in a batch", () => {
  // R is the identity and S is 0, which would hold for a key that was taken for the identity.
  const signature = new Uint8Array(64).fill(1, 0, 1);
  const items = NON_POINTS.map((publicKey) => ({ publicKey, message: signature, signature }));
  for (const bytes of NON_POINTS) assertFails(() => ed25519.importPublicKey(bytes), "invalid-key");
  for (const rules of RULES) {
    assert.deepEqual(ed25519.verifyBatch(items, { rules }).valid, items.map(() => false));
  }
});

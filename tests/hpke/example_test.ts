import assert from "node:assert/strict";
import { main, Party, route } from "../../examples/messages.ts";
import { open, seal } from "../../hpke/mod.ts";
import { assertRejects, test } from "../support/harness.ts";

test("the messages example runs", async () => {
  const lines: string[] = [];
  await main((line) => lines.push(line));
  assert.deepEqual(lines, [
    `Alice sends ${1120 + 3309 + 22 + 16} bytes.`,
    "Bob reads: Shall we meet at noon?",
    "Alice reads: Noon it is.",
    "With one bit changed: decryption-failed",
  ]);
});

test("a message of the example is tied to its sender and its recipient", async () => {
  const [alice, bob, carol] = [new Party(), new Party(), new Party()];
  const sealed = await alice.send(bob.card, "For Bob alone");
  await assertRejects(() => carol.receive(alice.card, sealed), "decryption-failed");
  await assertRejects(() => bob.receive(carol.card, sealed), "decryption-failed");

  // Bob passes Alice's signed text on, as if she had sent it to Carol.
  const signed = await open(bob.decryptionKey, sealed, { info: route(alice.card, bob.card) });
  const info = route(alice.card, carol.card);
  const passedOn = await seal(carol.decryptionKey.publicKey, signed, { info });
  await assertRejects(() => carol.receive(alice.card, passedOn), "invalid-signature");
});

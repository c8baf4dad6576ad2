/**
 * Two parties exchange signed, encrypted messages: ML-DSA-65 inside HPKE to an X-Wing key.
 *
 *     deno run examples/messages.ts
 *
 * The signature covers the recipient's keys as well as the text. Otherwise Bob could seal Alice's
 * signed text to Carol, who would think that Alice had written to her. Replays are not detected: a
 * real protocol puts a counter or a message identifier in the text.
 */

import { CryptoError } from "@tessera/crypto/errors";
import { sha3_256 } from "@tessera/crypto/hash";
import { open, seal } from "@tessera/crypto/hpke";
import { xwing } from "@tessera/crypto/hybrid";
import { mldsa65 } from "@tessera/crypto/mldsa";

const PROTOCOL = new TextEncoder().encode("tessera example messages v1");

/** What a party publishes. Others must get it in a way that they trust. */
export interface Card {
  readonly verifyingKey: Uint8Array;
  readonly encryptionKey: Uint8Array;
}

/** Names the protocol, the sender and the recipient. Every part has a fixed length. */
export function route(from: Card, to: Card): Uint8Array {
  const hash = sha3_256.create().update(PROTOCOL);
  for (const card of [from, to]) hash.update(card.verifyingKey).update(card.encryptionKey);
  return hash.digest();
}

export class Party {
  readonly signingKey = mldsa65.generateKey();
  readonly decryptionKey = xwing.generateKey();
  readonly card: Card = {
    verifyingKey: this.signingKey.publicKey.toBytes(),
    encryptionKey: this.decryptionKey.publicKey.toBytes(),
  };

  /** Seals the signature, then the text. */
  send(to: Card, text: string): Promise<Uint8Array> {
    const context = route(this.card, to);
    const body = new TextEncoder().encode(text);
    const signature = this.signingKey.sign(body, { context });
    const signed = new Uint8Array(signature.length + body.length);
    signed.set(signature);
    signed.set(body, signature.length);
    return seal(xwing.importPublicKey(to.encryptionKey), signed, { info: context });
  }

  /** Gives the text only if `from` wrote it, and wrote it to this party. */
  async receive(from: Card, sealed: Uint8Array): Promise<string> {
    const context = route(from, this.card);
    const signed = await open(this.decryptionKey, sealed, { info: context });
    const signature = signed.subarray(0, mldsa65.sizes.signature);
    const body = signed.subarray(mldsa65.sizes.signature);
    if (!mldsa65.importPublicKey(from.verifyingKey).verify(body, signature, { context })) {
      throw new CryptoError("invalid-signature", "The sender did not sign this for this recipient");
    }
    return new TextDecoder().decode(body);
  }
}

export async function main(print: (line: string) => void): Promise<void> {
  const alice = new Party();
  const bob = new Party();

  const question = await alice.send(bob.card, "Shall we meet at noon?");
  print(`Alice sends ${question.length} bytes.`);
  print(`Bob reads: ${await bob.receive(alice.card, question)}`);

  const answer = await bob.send(alice.card, "Noon it is.");
  print(`Alice reads: ${await alice.receive(bob.card, answer)}`);

  answer[answer.length - 1] ^= 1;
  await alice.receive(bob.card, answer).catch((error: CryptoError) => {
    print(`With one bit changed: ${error.code}`);
  });
}

if (import.meta.main) await main(console.log);

/** The exchanges that every signature scheme and every KEM goes through, in both directions. */

import assert from "node:assert/strict";
import type {
  Algorithm,
  Kem,
  PrivateKey,
  PrivateKeyFormat,
  SignatureScheme,
} from "../../internal/api/types.ts";
import { assertBytes } from "../support/harness.ts";
import { Seeded } from "../support/seeded.ts";
import type { Peer } from "./peer.ts";

/** Empty, around the block sizes of SHA-512 and SHAKE256, and longer than the scratch window. */
export const MESSAGE_LENGTHS: readonly number[] = [0, 1, 47, 48, 64, 135, 136, 1000, 40_000];

/**
 * Grows one seed on both sides. The public keys must match, and so must every private form that
 * the peer has. The private key that is returned was read from the peer's form, if it has one.
 */
export async function shareKey<Private extends PrivateKey>(
  peer: Peer,
  algorithm: Algorithm<string, Private>,
  random: Seeded,
) {
  const seed = random.bytes(algorithm.sizes.seed);
  const { publicKey, ...forms } = await peer.call(`${algorithm.name} keys`, { seed });
  let key = algorithm.importPrivateKey(seed, "seed");
  assertBytes(key.publicKey.toBytes(), publicKey);
  for (const [format, bytes] of Object.entries(forms)) {
    assertBytes(key.toBytes(format as PrivateKeyFormat), bytes, format);
    key = algorithm.importPrivateKey(bytes);
  }
  return { seed, key, publicKey, imported: algorithm.importPublicKey(publicKey) };
}

/** How a scheme is driven, where that is not plain `sign` and `verify`. */
export interface Variant<Private extends PrivateKey> {
  /** What the peer calls it. */
  name: string;
  sign(key: Private, message: Uint8Array, context: Uint8Array): Uint8Array;
  verify(
    key: Private["publicKey"],
    message: Uint8Array,
    signature: Uint8Array,
    context: Uint8Array,
  ): boolean;
}

export interface SignatureExchange<Private extends PrivateKey> {
  contextLengths?: readonly number[];
  /** Whether both sides sign deterministically, so that their signatures are equal. */
  identical?: boolean;
  variant: Variant<Private>;
}

/** Plain `sign` and `verify`. An empty context is left out, as some schemes have none. */
export function plain(scheme: SignatureScheme, options: { deterministic?: boolean } = {}) {
  const given = (context: Uint8Array) => context.length > 0 ? { context } : {};
  const variant: Variant<ReturnType<SignatureScheme["generateKey"]>> = {
    name: scheme.name,
    sign: (key, message, context) => key.sign(message, { ...options, ...given(context) }),
    verify: (key, message, signature, context) => key.verify(message, signature, given(context)),
  };
  return variant;
}

/** Each side accepts the other's signatures, and refuses them once anything is changed. */
export async function exchangeSignatures<Private extends PrivateKey>(
  peer: Peer,
  scheme: Algorithm<string, Private>,
  { variant, contextLengths = [0, 1, 255], identical = true }: SignatureExchange<Private>,
) {
  const random = new Seeded(variant.name);
  for (const contextLength of contextLengths) {
    const { seed, key, publicKey, imported } = await shareKey(peer, scheme, random);
    for (const length of MESSAGE_LENGTHS) {
      const where = `${variant.name}, message of ${length}, context of ${contextLength}`;
      const signed = { message: random.bytes(length), context: random.bytes(contextLength) };
      const ours = variant.sign(key, signed.message, signed.context);
      const theirs = (await peer.call(`${variant.name} sign`, { seed, ...signed })).signature;
      if (identical) assertBytes(ours, theirs, where);

      const bothAnswer = async (valid: boolean, changes: Partial<typeof signed>, flip = false) => {
        const { message, context } = { ...signed, ...changes };
        const [sent, received] = [ours, theirs].map((one) => flip ? random.flipBit(one) : one);
        const inputs = { publicKey, message, context, signature: sent };
        assert.equal(await peer.accepts(`${variant.name} verify`, inputs), valid, where);
        assert.equal(variant.verify(imported, message, received, context), valid, where);
      };
      await bothAnswer(true, {});
      await bothAnswer(false, {}, true);
      if (length > 0) await bothAnswer(false, { message: random.flipBit(signed.message) });
      if (contextLength > 0) await bothAnswer(false, { context: random.flipBit(signed.context) });
    }
  }
}

/** Each side opens the other's ciphertexts, and both reject a damaged one to the same secret. */
export async function exchangeSecrets(peer: Peer, kem: Kem) {
  const random = new Seeded(kem.name);
  for (let keys = 0; keys < 8; keys++) {
    const { seed, key, publicKey, imported } = await shareKey(peer, kem, random);
    const decapsulate = async (ciphertext: Uint8Array) =>
      (await peer.call(`${kem.name} decapsulate`, { seed, ciphertext })).sharedSecret;
    for (let uses = 0; uses < 4; uses++) {
      const ours = imported.encapsulate();
      assertBytes(await decapsulate(ours.ciphertext), ours.sharedSecret, kem.name);
      const theirs = await peer.call(`${kem.name} encapsulate`, { publicKey });
      assertBytes(key.decapsulate(theirs.ciphertext), theirs.sharedSecret, kem.name);

      const damaged = random.flipBit(theirs.ciphertext);
      assertBytes(key.decapsulate(damaged), await decapsulate(damaged), `${kem.name} rejection`);
    }
  }
}

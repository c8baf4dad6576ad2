/** What every runtime must be able to do. It uses nothing but the package. */

import type { Kem, KeyAgreement, SignatureScheme } from "@tessera/crypto";
import { activeBackend, type Backend } from "@tessera/crypto/backend";
import { ed25519 } from "@tessera/crypto/ed25519";
import { recoverable } from "@tessera/crypto/ed25519/recoverable";
import { ed448 } from "@tessera/crypto/ed448";
import { hkdf, sha256, shake256, timingSafeEqual } from "@tessera/crypto/hash";
import { open, openSync, seal, sealSync } from "@tessera/crypto/hpke";
import { tlsP256Mlkem768, xwing } from "@tessera/crypto/hybrid";
import { decodeKey, decryptKey, encodeKey, encryptKey } from "@tessera/crypto/keys";
import { mldsa65 } from "@tessera/crypto/mldsa";
import { dilithium2_aes } from "@tessera/crypto/mldsa/dilithium";
import { mlkem768 } from "@tessera/crypto/mlkem";
import { kyber512_90s } from "@tessera/crypto/mlkem/kyber";
import { selfTest } from "@tessera/crypto/self-test";
import { x25519 } from "@tessera/crypto/x25519";
import { x448 } from "@tessera/crypto/x448";
import { failureOf } from "./failure.ts";
import { installAndUndo } from "./installing.ts";

export interface Report {
  readonly backend: Backend;
  /** Fingerprints of outputs that depend on fixed inputs alone, and so are the same everywhere. */
  readonly results: Record<string, string>;
}

function check(holds: boolean, what: string): void {
  if (!holds) throw new Error(`Not so: ${what}`);
}

function fixed(length: number): Uint8Array {
  return shake256(Uint8Array.of(length & 255), length);
}

function fingerprint(bytes: Uint8Array): string {
  return Array.from(sha256(bytes), (byte) => byte.toString(16).padStart(2, "0")).join("");
}

function sign(scheme: SignatureScheme): Uint8Array {
  const message = fixed(1000);
  const signer = scheme.generateKey();
  const verifier = scheme.importPublicKey(signer.publicKey.toBytes());
  const signature = signer.sign(message);
  check(verifier.verify(message, signature), `${scheme.name} accepts its signature`);
  check(!verifier.verify(fixed(999), signature), `${scheme.name} refuses another message`);
  return scheme.importPrivateKey(fixed(scheme.sizes.seed)).sign(message, { deterministic: true });
}

function encapsulate(kem: Kem): Uint8Array {
  const receiver = kem.generateKey();
  const sent = kem.importPublicKey(receiver.publicKey.toBytes()).encapsulate();
  const received = receiver.decapsulate(sent.ciphertext);
  check(timingSafeEqual(received, sent.sharedSecret), `${kem.name} shares a secret`);
  return kem.importPrivateKey(fixed(kem.sizes.seed)).decapsulate(fixed(kem.sizes.ciphertext));
}

function agree(agreement: KeyAgreement): Uint8Array {
  const ours = agreement.importPrivateKey(fixed(agreement.sizes.seed));
  const theirs = agreement.generateKey();
  const same = timingSafeEqual(
    ours.sharedSecret(theirs.publicKey),
    theirs.sharedSecret(ours.publicKey),
  );
  check(same, `${agreement.name} shares a secret`);
  return ours.sharedSecret(ours.publicKey);
}

/** All that needs WebCrypto. */
async function encrypt(): Promise<void> {
  const recipient = xwing.generateKey();
  const opened = await open(recipient, await seal(recipient.publicKey, fixed(100)));
  check(timingSafeEqual(opened, fixed(100)), "HPKE opens what it sealed");
  const chacha = { aead: "ChaCha20-Poly1305" } as const;
  const sealed = sealSync(recipient.publicKey, fixed(100), chacha);
  check(timingSafeEqual(openSync(recipient, sealed, chacha), opened), "so does its sync form");

  const client = await tlsP256Mlkem768.initiate();
  const server = await tlsP256Mlkem768.respond(client.message);
  check(timingSafeEqual(await client.finish(server.response), server.sharedSecret), "TLS agrees");

  const key = ed25519.generateKey();
  const stored = await encryptKey(key, "pässword");
  check(key.equals(await decryptKey(stored, "pässword")), "an encrypted key file opens");
}

export async function job(): Promise<Report> {
  selfTest();
  const results: Record<string, string> = {};
  for (const scheme of [ed25519, recoverable, ed448, mldsa65, dilithium2_aes]) {
    results[scheme.name] = fingerprint(sign(scheme));
  }
  for (const kem of [mlkem768, kyber512_90s, xwing]) {
    results[kem.name] = fingerprint(encapsulate(kem));
  }
  for (const curve of [x25519, x448]) results[curve.name] = fingerprint(agree(curve));
  results.hkdf = fingerprint(hkdf(sha256, fixed(32), { length: 100 }));

  const key = mldsa65.importPrivateKey(fixed(32));
  results.pem = encodeKey(key, "pem");
  check(key.equals(decodeKey(results.pem, { type: "private" })), "a key file reads back");
  key[Symbol.dispose ?? Symbol.for("Symbol.dispose")]();
  check(failureOf(() => key.sign(fixed(1))).code === "destroyed", "disposal destroys");

  await encrypt();
  await installAndUndo();
  return { backend: activeBackend(), results };
}

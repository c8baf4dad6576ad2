/**
 * Encap and Decap. Everything is reached through the key that the caller gives, so a bundle holds
 * only the algorithms that its author imports.
 */

import { concat, EMPTY, type OwnedBytes } from "../internal/api/bytes.ts";
import { CryptoError } from "../internal/api/errors.ts";
import type { AgreementKey, Encapsulation, PublicKey } from "../internal/api/types.ts";
import { agreementOf } from "../internal/edwards/agreement.ts";
import { LabeledKdf } from "./labeled_kdf.ts";
import type { KemInfo } from "./suites.ts";
import type { HpkePrivateKey, HpkePublicKey } from "./types.ts";

export function encap(kem: KemInfo, pkR: HpkePublicKey): Encapsulation {
  if ("encapsulate" in pkR) return pkR.encapsulate();
  const skE = agreementOf(pkR).generateKey();
  try {
    return dhEncap(kem, pkR, skE);
  } finally {
    skE.destroy();
  }
}

/** The caller has checked the length of `enc`, and no other thread can change it. */
export function decap(kem: KemInfo, enc: Uint8Array, skR: HpkePrivateKey): OwnedBytes {
  return "decapsulate" in skR ? skR.decapsulate(enc) : dhDecap(kem, enc, skR);
}

/** DHKEM's Encap (RFC 9180, section 4.1), once the ephemeral key is chosen. */
export function dhEncap(kem: KemInfo, pkR: PublicKey, skE: AgreementKey): Encapsulation {
  const enc = skE.publicKey.toBytes();
  return { ciphertext: enc, sharedSecret: extractAndExpand(kem, skE.sharedSecret(pkR), enc, pkR) };
}

function dhDecap(kem: KemInfo, enc: Uint8Array, skR: AgreementKey): OwnedBytes {
  const pkR = skR.publicKey;
  try {
    const dh = skR.sharedSecret(agreementOf(pkR).importPublicKey(enc));
    return extractAndExpand(kem, dh, enc, pkR);
  } catch (cause) {
    // To the recipient, a point of small order is a bad message and not a bad key.
    if (!(cause instanceof CryptoError && cause.code === "invalid-key")) throw cause;
    throw new CryptoError("decryption-failed", "The HPKE encapsulation is a point of small order");
  }
}

/** Wipes `dh`. */
function extractAndExpand(kem: KemInfo, dh: Uint8Array, enc: Uint8Array, pkR: PublicKey) {
  const kdf = new LabeledKdf(kem.dhKdf!, "KEM", [kem.id]);
  let prk: Uint8Array | undefined;
  try {
    prk = kdf.extract(EMPTY, "eae_prk", dh);
    return kdf.expand(prk, "shared_secret", concat(enc, pkR.toBytes()), kdf.Nh);
  } finally {
    dh.fill(0);
    prk?.fill(0);
  }
}

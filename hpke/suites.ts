/** The algorithms of a ciphersuite, with their identifiers from RFC 9180, section 7. */

import { type Hash, sha256, sha384, sha512 } from "../hash/mod.ts";
import type { HpkeAead, HpkeKdf, HpkePublicKey } from "./types.ts";

/** The sizes of a nonce and of a tag, for every AEAD. */
export const Nn = 12;
export const Nt = 16;

export interface Kdf {
  readonly id: number;
  readonly hash: Hash;
}

export interface Aead {
  readonly id: number;
  /** The size of a key. */
  readonly Nk: number;
}

export interface KemInfo {
  readonly id: number;
  /** The size of an encapsulation. */
  readonly Nenc: number;
  /** For a DHKEM, the KDF that it has for itself, whatever the suite's. */
  readonly dhKdf?: Kdf;
}

export interface Suite {
  readonly kem: KemInfo;
  readonly kdf: Kdf;
  readonly aead: Aead;
}

const HKDF_SHA256: Kdf = { id: 0x0001, hash: sha256 };
const HKDF_SHA384: Kdf = { id: 0x0002, hash: sha384 };
const HKDF_SHA512: Kdf = { id: 0x0003, hash: sha512 };

export const KDFS: Readonly<Record<HpkeKdf, Kdf>> = {
  "HKDF-SHA256": HKDF_SHA256,
  "HKDF-SHA384": HKDF_SHA384,
  "HKDF-SHA512": HKDF_SHA512,
};

export const AEADS: Readonly<Record<HpkeAead, Aead>> = {
  "AES-128-GCM": { id: 0x0001, Nk: 16 },
  "AES-256-GCM": { id: 0x0002, Nk: 32 },
};

/** By the name of the key's algorithm. The last four are from draft-ietf-hpke-pq. */
export const KEMS: Readonly<Record<HpkePublicKey["algorithm"], KemInfo>> = {
  "X25519": { id: 0x0020, Nenc: 32, dhKdf: HKDF_SHA256 },
  "X448": { id: 0x0021, Nenc: 56, dhKdf: HKDF_SHA512 },
  "ML-KEM-512": { id: 0x0040, Nenc: 768 },
  "ML-KEM-768": { id: 0x0041, Nenc: 1088 },
  "ML-KEM-1024": { id: 0x0042, Nenc: 1568 },
  "X-Wing": { id: 0x647a, Nenc: 1120 },
};

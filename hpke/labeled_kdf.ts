/**
 * The labeled functions of RFC 9180, section 4, and LabeledDerive of draft-ietf-hpke-hpke. Labels
 * are strings of one byte to a character.
 */

import { family } from "../hash/family.ts";
import { expandKey } from "../hash/hkdf.ts";
import { HmacKey } from "../hash/hmac.ts";
import type { OwnedBytes } from "../internal/api/bytes.ts";
import type { HashKernels } from "../internal/kernels/hash/contract.ts";
import { Sponge } from "../internal/kernels/keccak/hasher.ts";
import type { Hasher } from "../internal/runtime/hasher.ts";
import type { Scratch } from "../internal/runtime/scratch.ts";
import type { KemInfo, OneStageKdf, Suite, TwoStageKdf } from "./suites.ts";

/** Input in pieces, which are never joined: one may be a secret, or long. */
export type Parts = readonly (Uint8Array | string)[];

/** I2OSP(n, 2). */
export function uint16(n: number): string {
  return String.fromCharCode(n >> 8, n & 0xff);
}

/** "HPKE-v1", then the suite_id of a KEM (section 4.1). */
export function kemPrefix(kem: KemInfo): string {
  return `HPKE-v1KEM${uint16(kem.id)}`;
}

/** "HPKE-v1", then the suite_id of a ciphersuite (section 5.1). */
export function suitePrefix({ kem, kdf, aead }: Suite): string {
  return `HPKE-v1HPKE${uint16(kem.id)}${uint16(kdf.id)}${uint16(aead.id)}`;
}

function absorb(hasher: Hasher, parts: Parts): Hasher {
  for (const part of parts) {
    if (typeof part === "string") hasher.absorbText(part);
    else hasher.absorbBytes(part);
  }
  return hasher;
}

/** It lasts for one operation, and so do its results, which are views of scratch memory. */
export class Labeled {
  readonly #kernels: HashKernels;
  readonly #scratch: Scratch;
  readonly prefix: string;

  constructor(kernels: HashKernels, scratch: Scratch, prefix: string) {
    this.#kernels = kernels;
    this.#scratch = scratch;
    this.prefix = prefix;
  }

  /** A salt or a pseudorandom key, ready for any number of uses. */
  key({ hash }: TwoStageKdf, bytes: Uint8Array): HmacKey {
    return new HmacKey(this.#kernels, this.#scratch, hash, bytes);
  }

  /** LabeledExtract. */
  extract(salt: HmacKey, label: string, ikm: Uint8Array): OwnedBytes {
    const prk = this.#scratch.alloc(salt.macLength);
    salt.mac(prk, (hasher) => hasher.absorbText(this.prefix + label).absorbBytes(ikm));
    return this.#scratch.view(prk, salt.macLength);
  }

  /** LabeledExpand. It reads `info` once for each digest. */
  expand(prk: HmacKey, label: string, info: Parts, L: number): OwnedBytes {
    const header = uint16(L) + this.prefix + label;
    const okm = expandKey(prk, L, (hasher) => absorb(hasher.absorbText(header), info));
    return this.#scratch.view(okm, L);
  }

  /** LabeledDerive. */
  derive({ xof }: OneStageKdf, ikm: Parts, label: string, context: Parts, L: number): OwnedBytes {
    const sponge = absorb(new Sponge(this.#kernels, this.#scratch, xof), ikm);
    sponge.absorbText(this.prefix + uint16(label.length) + label + uint16(L));
    return this.#scratch.view(absorb(sponge, context).digest(L), L);
  }
}

export function withLabels<T>(prefix: string, operation: (labeled: Labeled) => T): T {
  return family.run((kernels, scratch) => operation(new Labeled(kernels, scratch, prefix)));
}

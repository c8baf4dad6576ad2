import { type Hash, hkdf } from "../hash/mod.ts";
import { ascii, concat, type OwnedBytes } from "../internal/api/bytes.ts";
import type { Kdf } from "./suites.ts";

/** I2OSP(n, 2). */
function uint16(n: number): Uint8Array {
  return Uint8Array.of(n >> 8, n);
}

/** HKDF with the labels of RFC 9180, section 4. */
export class LabeledKdf {
  /** The size of the hash's output. */
  readonly Nh: number;
  readonly #hash: Hash;
  /** "HPKE-v1", then suite_id. */
  readonly #prefix: Uint8Array;

  /** suite_id is the `scope`, then the identifiers of the algorithms in it. */
  constructor(kdf: Kdf, scope: "KEM" | "HPKE", ids: readonly number[]) {
    this.Nh = kdf.hash.outputLength;
    this.#hash = kdf.hash;
    this.#prefix = concat(ascii(`HPKE-v1${scope}`), ...ids.map(uint16));
  }

  /** LabeledExtract. */
  extract(salt: Uint8Array, label: string, ikm: Uint8Array): OwnedBytes {
    const labeledIkm = concat(this.#prefix, ascii(label), ikm);
    try {
      return hkdf.extract(this.#hash, labeledIkm, { salt });
    } finally {
      labeledIkm.fill(0);
    }
  }

  /** LabeledExpand. */
  expand(prk: Uint8Array, label: string, info: Uint8Array, length: number): OwnedBytes {
    const labeledInfo = concat(uint16(length), this.#prefix, ascii(label), info);
    return hkdf.expand(this.#hash, prk, { info: labeledInfo, length });
  }
}

/** NIST's known-answer files from the third round of the post-quantum competition. */

import { createCipheriv, createHash } from "node:crypto";
import { readJson } from "./vectors.ts";

/** CTR_DRBG of SP 800-90A with AES-256 and no derivation function. */
class CtrDrbg {
  #key = new Uint8Array(32);
  #v = 0n;

  /** `seed` has 48 bytes. */
  constructor(seed: Uint8Array) {
    this.#update(seed);
  }

  /** One request. The state is updated after each, so two short ones differ from a long one. */
  bytes(length: number): Uint8Array<ArrayBuffer> {
    const bytes = this.#encrypt(new Uint8Array(length));
    this.#update(new Uint8Array(48));
    return bytes;
  }

  #encrypt(data: Uint8Array): Uint8Array<ArrayBuffer> {
    const counter = BigInt.asUintN(128, this.#v + 1n).toString(16).padStart(32, "0");
    this.#v += BigInt(Math.ceil(data.length / 16));
    const cipher = createCipheriv("aes-256-ctr", this.#key, Uint8Array.fromHex(counter));
    return new Uint8Array(cipher.update(data));
  }

  #update(data: Uint8Array): void {
    const state = this.#encrypt(data);
    this.#key = state.slice(0, 32);
    this.#v = BigInt(`0x${state.subarray(32).toHex()}`);
  }
}

type Fields = Record<string, number | Uint8Array>;

/** Gives a KEM's record. Each 32-byte input is a request of its own to `random`. */
export type KemRecord = (random: CtrDrbg) => Record<"pk" | "sk" | "ct" | "ss", Uint8Array>;

/** Gives a signature scheme's record. */
export type SignatureRecord = (
  random: CtrDrbg,
  message: Uint8Array,
) => Record<"pk" | "sk" | "signature", Uint8Array>;

function records(
  total: number,
  fields: (random: CtrDrbg, count: number, outer: CtrDrbg) => Fields,
) {
  const outer = new CtrDrbg(Uint8Array.from({ length: 48 }, (_, i) => i));
  return Array.from({ length: total }, (_, count) => {
    const seed = outer.bytes(48);
    return Object.entries({ count, seed, ...fields(new CtrDrbg(seed), count, outer) })
      .map(([name, value]) =>
        `${name} = ${typeof value === "number" ? value : value.toHex().toUpperCase()}\n`
      ).join("");
  });
}

/** The text of the first `total` records of a KEM's file. The whole file has 100. */
export function kemRecords(total: number, run: KemRecord): string[] {
  return records(total, (random) => {
    const { pk, sk, ct, ss } = run(random);
    return { pk, sk, ct, ss };
  });
}

/** The text of the first `total` records of a signature scheme's file. The whole file has 100. */
export function signatureRecords(total: number, run: SignatureRecord): string[] {
  return records(total, (random, count, outer) => {
    const msg = outer.bytes(33 * (count + 1));
    const { pk, sk, signature } = run(random, msg);
    const sm = Uint8Array.from([...signature, ...msg]);
    return { mlen: msg.length, msg, pk, sk, smlen: sm.length, sm };
  });
}

/** SHA-256 of the first record, and of the whole file. */
export interface KatDigests {
  firstRecord: string;
  /** `null` where only the first record is known. */
  wholeFile: string | null;
}

/** The digests of the scheme `name`'s records, to compare with {@link publishedDigests}. */
export function katDigests(name: string, records: readonly string[]): KatDigests {
  const sha256 = (text: string) => createHash("sha256").update(text).digest("hex");
  return {
    firstRecord: sha256(records[0]),
    wholeFile: records.length > 1 ? sha256(`# ${name}\n\n${records.join("\n")}\n`) : null,
  };
}

export function publishedDigests(name: string): KatDigests {
  return readJson("round3/kat-sha256.json")[name];
}

import type { OwnedBytes } from "../internal/api/bytes.ts";
import { CryptoError } from "../internal/api/errors.ts";
import { readInteger } from "../internal/api/options.ts";
import type { Schedule } from "./key_schedule.ts";
import { Nn } from "./suites.ts";

function ignore(): void {}

function refused(what: string, cause: unknown): CryptoError {
  return new CryptoError("unsupported", `WebCrypto could not ${what}`, { cause });
}

/**
 * An encryption context (RFC 9180, sections 5.2 and 5.3), for either role.
 *
 * Messages take turns, in the order of the calls. Each reads the sequence number when its turn
 * comes and advances it only on success, so two ciphertexts never share a nonce and a failure
 * leaves no gap.
 */
export class Context {
  readonly #subtle: SubtleCrypto;
  readonly #schedule: Schedule;
  #key: Promise<CryptoKey> | undefined;
  #seq: number;
  /** Settles when the last call so far has had its turn. It never rejects. */
  #queue: Promise<void>;

  /** Takes the schedule's secrets over. Only tests start from another `seq`. */
  constructor(subtle: SubtleCrypto, schedule: Schedule, seq: number = 0) {
    this.#subtle = subtle;
    this.#schedule = schedule;
    this.#seq = seq;
    this.#key = this.#importKey(schedule.key);
    this.#queue = this.#key.then(ignore, ignore);
  }

  /** Waits until WebCrypto has the key. If it refuses, the context is destroyed. */
  async ready(): Promise<void> {
    try {
      await this.#key;
    } catch (error) {
      this.destroy();
      throw error;
    }
  }

  seal(aad: Uint8Array, plaintext: Uint8Array): Promise<OwnedBytes> {
    return this.#enqueue("encrypt", aad, plaintext);
  }

  open(aad: Uint8Array, ciphertext: Uint8Array): Promise<OwnedBytes> {
    return this.#enqueue("decrypt", aad, ciphertext);
  }

  export(exporterContext: Uint8Array, length: unknown): OwnedBytes {
    const { kdf, exporterSecret } = this.#schedule;
    const L = readInteger(length, "length", 0, 255 * kdf.Nh);
    this.#liveKey();
    return kdf.expand(exporterSecret, "sec", exporterContext, L);
  }

  destroy(): void {
    const { baseNonce, exporterSecret } = this.#schedule;
    this.#key = undefined;
    exporterSecret.fill(0);
    // Calls that still wait for their turn need the nonce.
    this.#queue.then(() => baseNonce.fill(0));
  }

  #liveKey(): Promise<CryptoKey> {
    if (this.#key !== undefined) return this.#key;
    throw new CryptoError("destroyed", "This HPKE context was destroyed");
  }

  async #importKey(key: OwnedBytes): Promise<CryptoKey> {
    try {
      return await this.#subtle.importKey("raw", key, "AES-GCM", false, ["encrypt", "decrypt"]);
    } catch (cause) {
      throw refused("import an AES-GCM key", cause);
    } finally {
      key.fill(0);
    }
  }

  /** Copies the inputs at once, since the caller may reuse them before their turn comes. */
  #enqueue(way: "encrypt" | "decrypt", aad: Uint8Array, input: Uint8Array): Promise<OwnedBytes> {
    const key = this.#liveKey();
    const additionalData = aad.slice();
    const data = input.slice();
    const result = this.#queue
      .then(async () => this.#next(way, await key, additionalData, data))
      .finally(() => data.fill(0));
    this.#queue = result.then(ignore, ignore);
    return result;
  }

  async #next(
    way: "encrypt" | "decrypt",
    key: CryptoKey,
    additionalData: OwnedBytes,
    data: OwnedBytes,
  ): Promise<OwnedBytes> {
    const iv = this.#computeNonce();
    try {
      const output = await this.#subtle[way]({ name: "AES-GCM", iv, additionalData }, key, data);
      this.#seq++;
      return new Uint8Array(output);
    } catch (cause) {
      if (way === "encrypt") throw refused("encrypt with AES-GCM", cause);
      throw new CryptoError(
        "decryption-failed",
        "The HPKE message is damaged or out of order, or was sealed to another key " +
          "or with another info, aad, psk, kdf or aead",
        { cause },
      );
    } finally {
      iv.fill(0);
    }
  }

  /** base_nonce XOR the sequence number, of 53 bits here: section 5.2 allows fewer than 96. */
  #computeNonce(): OwnedBytes {
    if (this.#seq >= Number.MAX_SAFE_INTEGER) {
      throw new CryptoError("too-large", "This HPKE context has used up its sequence numbers");
    }
    const nonce = this.#schedule.baseNonce.slice();
    for (let i = Nn - 1, rest = this.#seq; rest > 0; i--, rest = Math.floor(rest / 256)) {
      nonce[i] ^= rest & 0xff;
    }
    return nonce;
  }
}

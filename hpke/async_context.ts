/** What the async functions add to a context: WebCrypto's AES for long messages, and turns. */

import { concat, EMPTY, type OwnedBytes } from "../internal/api/bytes.ts";
import { aesGcm } from "../internal/ciphers/aes.ts";
import { activeBackend } from "../internal/runtime/backend.ts";
import { type Context, destroyedContext } from "./context.ts";

/** From these lengths on, the processor's AES repays the trip to WebCrypto. */
export const NATIVE_FROM_BYTES = { wasm: 32 << 10, typescript: 4 << 10 } as const;
/** WebCrypto needs several copies of a message. Beyond this length, memory matters more. */
export const NATIVE_UP_TO_BYTES = 16 << 20;

type Way = "encrypt" | "decrypt";

function ignore(): void {}

/**
 * A call is done at once, unless it goes to WebCrypto or an earlier one is still there. Then it
 * waits for its turn, so that messages take effect in the order of the calls.
 */
export class AsyncContext {
  readonly #context: Context;
  #nativeKey: CryptoKey | undefined;
  #waiting = 0;
  #destroyed = false;
  /** Settles when the last call so far has had its turn. It never rejects. */
  #queue: Promise<void> | undefined;

  constructor(context: Context) {
    this.#context = context;
  }

  /** Gives `prefix`, which must not change, then the ciphertext. */
  seal(aad: Uint8Array, plaintext: Uint8Array, prefix?: Uint8Array): Promise<OwnedBytes> {
    return this.#call("encrypt", aad, plaintext, prefix);
  }

  open(aad: Uint8Array, ciphertext: Uint8Array): Promise<OwnedBytes> {
    return this.#call("decrypt", aad, ciphertext);
  }

  export(exporterContext: Uint8Array, length: unknown): OwnedBytes {
    if (this.#destroyed && this.#waiting > 0) throw destroyedContext();
    return this.#context.export(exporterContext, length);
  }

  /** Calls that wait for their turn still need the secrets: the last of them wipes. */
  destroy(): void {
    this.#destroyed = true;
    if (this.#waiting > 0) return;
    this.#nativeKey = undefined;
    this.#context.destroy();
  }

  #call(way: Way, aad: Uint8Array, input: Uint8Array, prefix: Uint8Array = EMPTY) {
    if (this.#destroyed) throw destroyedContext();
    const subtle = this.#fasterNative(aad.length + input.length);
    if (subtle === undefined && this.#waiting === 0) {
      return Promise.resolve(this.#own(way, aad, input, prefix));
    }
    // The caller may reuse its buffers before the turn comes.
    const additionalData = aad.slice(), data = input.slice();
    const turn = async () => {
      try {
        const output = subtle && await this.#native(subtle, way, additionalData, data);
        if (output === undefined) return this.#own(way, additionalData, data, prefix);
        this.#context.advance();
        return prefix.length === 0 ? output : concat(prefix, output);
      } finally {
        data.fill(0);
        if (--this.#waiting === 0 && this.#destroyed) this.destroy();
      }
    };
    const result = this.#waiting++ === 0 ? turn() : this.#queue!.then(turn);
    this.#queue = result.then(ignore, ignore);
    return result;
  }

  #fasterNative(length: number): SubtleCrypto | undefined {
    const faster = this.#context.suite.aead.cipher === aesGcm &&
      length >= NATIVE_FROM_BYTES[activeBackend()] && length <= NATIVE_UP_TO_BYTES;
    return faster && globalThis.crypto?.subtle || undefined;
  }

  #own(way: Way, aad: Uint8Array, input: Uint8Array, prefix: Uint8Array): OwnedBytes {
    const context = this.#context;
    return way === "encrypt" ? context.seal(aad, input, prefix) : context.open(aad, input);
  }

  /**
   * Gives `undefined` if WebCrypto fails. A polyfill without AES fails as a wrong tag does, so the
   * library's own cipher has the last word.
   */
  async #native(subtle: SubtleCrypto, way: Way, additionalData: OwnedBytes, data: OwnedBytes) {
    const iv = this.#context.nextNonce().slice(), key = this.#context.key.slice();
    try {
      const usages: Way[] = ["encrypt", "decrypt"];
      this.#nativeKey ??= await subtle.importKey("raw", key, "AES-GCM", false, usages);
      const gcm = { name: "AES-GCM", iv, additionalData };
      return new Uint8Array(await subtle[way](gcm, this.#nativeKey, data));
    } catch {
      return undefined;
    } finally {
      key.fill(0);
      iv.fill(0);
    }
  }
}

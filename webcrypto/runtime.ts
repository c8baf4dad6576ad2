/** What Tessera's methods ask of the runtime's own WebCrypto. */

import type { OwnedBytes } from "../internal/api/bytes.ts";
import { secretFormatOf, SERVED } from "./algorithms.ts";
import { exception, type Identifier, type Members, type Usage } from "./idl.ts";
import { requireUsages } from "./key.ts";

/** A key that can hold any bytes. The runtime wraps only keys, and only its own. */
const CARRIER = { name: "HMAC", hash: "SHA-256" };

export class Runtime {
  readonly #find: () => object | undefined;
  readonly #has = new Map<string, boolean>();

  /** `find` gives the methods of the runtime's `crypto.subtle`, if it has one. */
  constructor(find: () => object | undefined) {
    this.#find = find;
  }

  offers(method: string): boolean {
    return typeof (this.#find() as Members | undefined)?.[method] === "function";
  }

  call<T>(method: string, ...args: readonly unknown[]): Promise<T> {
    const subtle = this.#find() as Record<string, (...args: unknown[]) => Promise<T>>;
    if (this.offers(method)) return subtle[method](...args);
    const why = subtle ? `its crypto.subtle has no ${method}` : "it has no crypto.subtle";
    return Promise.reject(exception("NotSupportedError", `This needs the runtime, but ${why}`));
  }

  /** Whether it has an algorithm that Tessera serves too, if that is known yet. */
  isKnownToHave(name: string): boolean | undefined {
    return this.#has.get(name);
  }

  /** Finds that out by trying it. */
  async has(name: string): Promise<boolean> {
    if (this.#has.has(name)) return this.#has.get(name)!;
    const served = SERVED.get(name);
    try {
      if (served) await this.call("generateKey", { name: served.name }, false, served.private);
      else await this.call("digest", { name, outputLength: 256 }, new Uint8Array(1));
      this.#has.set(name, true);
    } catch {
      this.#has.set(name, false);
    }
    return this.#has.get(name)!;
  }

  /** Makes a symmetric key of the runtime's, and wipes `secret`. */
  async importSecret(
    secret: OwnedBytes,
    algorithm: Identifier,
    extractable: boolean,
    usages: readonly Usage[],
  ): Promise<CryptoKey> {
    try {
      // Some runtimes miss this.
      requireUsages(usages);
      const format = secretFormatOf(algorithm);
      return await this.call(
        "importKey",
        format,
        secret,
        algorithm.forRuntime,
        extractable,
        usages,
      );
    } finally {
      secret.fill(0);
    }
  }

  /** Wraps bytes under a key of the runtime's, which checks that key's usages. Wipes `bytes`. */
  async wrap(bytes: OwnedBytes, key: unknown, algorithm: unknown): Promise<ArrayBuffer> {
    try {
      const carrier = await this.call("importKey", "raw", bytes, CARRIER, true, ["sign"]);
      return await this.call("wrapKey", "raw", carrier, key, algorithm);
    } finally {
      bytes.fill(0);
    }
  }

  async unwrap(wrapped: OwnedBytes, key: unknown, algorithm: unknown): Promise<OwnedBytes> {
    const as = [CARRIER, true, ["sign"]];
    const carrier = await this.call("unwrapKey", "raw", wrapped, key, algorithm, ...as);
    return new Uint8Array(await this.call<ArrayBuffer>("exportKey", "raw", carrier));
  }

  /** `getPublicKey` for a key of the runtime's, where it has no such method: by way of a JWK. */
  async publicKeyOf(key: CryptoKey, usages: readonly Usage[]): Promise<CryptoKey> {
    if (key.type === "secret") {
      throw exception("NotSupportedError", "A secret key has no public key");
    }
    if (key.type === "public") throw exception("InvalidAccessError", "This is not a private key");
    if (!key.extractable) {
      throw exception("NotSupportedError", "This runtime's own key must be extractable for that");
    }
    const { kty, crv, x, y, n, e } = await this.call<JsonWebKey>("exportKey", "jwk", key);
    const members = Object.entries({ kty, crv, x, y, n, e }).filter(([, value]) => value);
    return this.call("importKey", "jwk", Object.fromEntries(members), key.algorithm, true, usages);
  }
}

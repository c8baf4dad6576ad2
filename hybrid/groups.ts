/** The Diffie-Hellman half of a handshake: X25519 from this library, NIST curves from WebCrypto. */

import { x25519 } from "../ed25519/x25519.ts";
import type { OwnedBytes } from "../internal/api/bytes.ts";
import { CryptoError } from "../internal/api/errors.ts";
import { subtleCrypto } from "../internal/runtime/webcrypto.ts";

export interface Group {
  /** The size of a public value Q. */
  readonly shareBytes: number;
  /** The size of a result Z. */
  readonly secretBytes: number;
  generate(): Ephemeral | Promise<Ephemeral>;
}

/** A private key for one handshake. */
export interface Ephemeral {
  readonly share: Uint8Array;
  /** Z, from a peer's share of the right length. One that is not valid is `invalid-key`. */
  agree(peer: OwnedBytes): OwnedBytes | Promise<OwnedBytes>;
  destroy(): void;
}

export const X25519: Group = {
  shareBytes: 32,
  secretBytes: 32,
  generate() {
    const key = x25519.generateKey();
    return {
      share: key.publicKey.toBytes(),
      agree: (peer) => key.sharedSecret(x25519.importPublicKey(peer)),
      destroy: () => key.destroy(),
    };
  },
};

export const P256: Group = /* @__PURE__ */ nistGroup("P-256", 32);
export const P384: Group = /* @__PURE__ */ nistGroup("P-384", 48);

/** The first byte of an uncompressed point (SEC 1, section 2.3.3). */
const UNCOMPRESSED = 0x04;

function nistGroup(namedCurve: string, fieldBytes: number): Group {
  const algorithm = { name: "ECDH", namedCurve };

  async function generate(subtle: SubtleCrypto): Promise<Ephemeral> {
    const { privateKey, publicKey } = await subtle.generateKey(algorithm, false, ["deriveBits"]);
    return {
      share: new Uint8Array(await subtle.exportKey("raw", publicKey)),
      agree: (peer) => agree(subtle, privateKey, peer),
      // WebCrypto has no way to wipe a key. It cannot be exported, and goes when it is collected.
      destroy() {},
    };
  }

  async function agree(subtle: SubtleCrypto, privateKey: CryptoKey, peer: OwnedBytes) {
    // A runtime may also take the "hybrid" forms 0x06 and 0x07, which are as long.
    if (peer[0] !== UNCOMPRESSED) {
      throw new CryptoError("invalid-key", `The ${namedCurve} share is not an uncompressed point`);
    }
    try {
      // A runtime may check the point at either step.
      const point = await subtle.importKey("raw", peer, algorithm, false, []);
      const ecdh = { name: "ECDH", public: point };
      return new Uint8Array(await subtle.deriveBits(ecdh, privateKey, 8 * fieldBytes));
    } catch (cause) {
      throw new CryptoError("invalid-key", `The ${namedCurve} share is not on the curve`, {
        cause,
      });
    }
  }

  return {
    shareBytes: 1 + 2 * fieldBytes,
    secretBytes: fieldBytes,
    generate: () =>
      generate(subtleCrypto(namedCurve)).catch((cause) => {
        throw new CryptoError("unsupported", `WebCrypto could not make a ${namedCurve} key`, {
          cause,
        });
      }),
  };
}

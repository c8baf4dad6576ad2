/** The members of a JSON Web Key, which a public key object has too. */

import { base64Digit } from "./base64.ts";

/** What each key type calls its members: RFC 8037 and draft-ietf-cose-dilithium. */
export const OKP = { kty: "OKP", name: "crv", public: "x", private: "d" } as const;
export const AKP = { kty: "AKP", name: "alg", public: "pub", private: "priv" } as const;

export type JwkLayout = typeof OKP | typeof AKP;

/** Kyber, Dilithium and recoverable Ed25519 have none. */
export function jwkLayoutOf(algorithm: string): JwkLayout | undefined {
  if (algorithm.startsWith("ML-") || algorithm === "X-Wing") return AKP;
  return algorithm.endsWith("25519") || algorithm.endsWith("448") ? OKP : undefined;
}

export function jwkNameOf(algorithm: string): string {
  return algorithm === "X-Wing" ? "MLKEM768-X25519" : algorithm;
}

/** Unpadded base64url. Its pieces are strings, which cannot be wiped: for public bytes only. */
export function publicBase64Url(bytes: Uint8Array): string {
  let text = "";
  for (let i = 0; 6 * i < 8 * bytes.length; i++) {
    text += String.fromCharCode(base64Digit(bytes, i, true));
  }
  return text;
}

import { CryptoError } from "../api/errors.ts";

/** The runtime's WebCrypto. `user` names what needs it, for the error: "HPKE". */
export function subtleCrypto(user: string): SubtleCrypto {
  const subtle = globalThis.crypto?.subtle;
  if (subtle) return subtle;
  throw new CryptoError(
    "unsupported",
    `${user} needs WebCrypto, but crypto.subtle is missing ` +
      "(browsers give it to HTTPS pages only; React Native needs a polyfill; and in tests, jsdom " +
      "hides Node's: use the node environment, or set globalThis.crypto to that of node:crypto)",
  );
}

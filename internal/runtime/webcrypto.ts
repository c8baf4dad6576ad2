import { CryptoError } from "../api/errors.ts";

/** The runtime's WebCrypto. `user` names what needs it, for the error: "HPKE". */
export function subtleCrypto(user: string): SubtleCrypto {
  const subtle = globalThis.crypto?.subtle;
  if (subtle) return subtle;
  throw new CryptoError(
    "unsupported",
    `${user} needs WebCrypto, but crypto.subtle is missing ` +
      "(browsers give it to HTTPS pages only, and React Native needs a polyfill)",
  );
}

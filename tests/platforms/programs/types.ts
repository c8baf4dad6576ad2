/** Only type-checked, with the DOM's types. */

import { ed25519, hpke, sha256, xwing } from "@tessera/crypto";
import { mldsa65 } from "@tessera/crypto/mldsa";
import { mlkem768 } from "@tessera/crypto/mlkem";
import { x25519 } from "@tessera/crypto/x25519";
import { x448 } from "@tessera/crypto/x448";

export async function results(data: BufferSource): Promise<BufferSource[]> {
  using signer = mldsa65.generateKey();
  const receiver = mlkem768.generateKey();
  const { ciphertext, sharedSecret } = receiver.publicKey.encapsulate();
  await crypto.subtle.importKey("raw", sharedSecret, "AES-GCM", false, ["encrypt"]);

  // @ts-expect-error: keys of different algorithms do not mix.
  x25519.generateKey().sharedSecret(x448.generateKey().publicKey);
  // @ts-expect-error: text must be encoded first.
  signer.sign("text");

  return [
    signer.sign(data),
    signer.toBytes(),
    signer.publicKey.toBytes(),
    ed25519.generateKey().sign(data),
    receiver.decapsulate(ciphertext),
    x25519.generateKey().sharedSecret(x25519.generateKey().publicKey),
    sha256(data),
    await hpke.seal(xwing.generateKey().publicKey, data),
  ];
}

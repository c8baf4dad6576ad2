/** The algorithm object of a parameter set, whatever its key objects offer. */

import { type Bytes, viewBytes } from "../internal/api/bytes.ts";
import { type Lookalikes, readFormat, wrongLength } from "../internal/api/key.ts";
import type { PrivateKeyFormat, SignatureScheme, SigningKey } from "../internal/api/types.ts";
import { withRandomBytes } from "../internal/runtime/random.ts";
import { type Parameters, SEED_BYTES } from "./parameters.ts";
import { Pk } from "./pk.ts";
import { MlDsaSecret } from "./secret.ts";

function* lookalikes(siblings: readonly Parameters[]): Lookalikes {
  for (const { name, publicKeyBytes, privateKeyBytes, signatureBytes } of siblings) {
    const article = name.startsWith("ML") ? "an" : "a";
    yield [publicKeyBytes, `${article} ${name} public key`];
    yield [privateKeyBytes, `${article} ${name} private key`];
    yield [signatureBytes, `${article} ${name} signature`];
  }
}

/** An error for a wrong length names those of `siblings` that it fits. */
export function defineScheme<Name extends string, Private extends SigningKey<Name>>(
  set: Parameters<Name>,
  siblings: readonly Parameters[],
  PrivateKey: new (secret: MlDsaSecret<Name>) => Private,
  PublicKey: new (pk: Pk<Name>) => Private["publicKey"],
): SignatureScheme<Name, Private> {
  const { name, publicKeyBytes } = set;
  const lengths = { seed: SEED_BYTES, expanded: set.privateKeyBytes };

  function importPrivateKey(bytes: Bytes, format?: PrivateKeyFormat): Private {
    const view = viewBytes(bytes, `${name} private key`);
    const found = readFormat(name, lengths, view.length, format, lookalikes(siblings));
    return new PrivateKey(new MlDsaSecret(set, view, found));
  }

  function importPublicKey(bytes: Bytes): Private["publicKey"] {
    const view = viewBytes(bytes, `${name} public key`);
    if (view.length !== publicKeyBytes) {
      throw wrongLength(`${name} public key`, [publicKeyBytes], view.length, lookalikes(siblings));
    }
    return new PublicKey(new Pk(set, view.slice(0, publicKeyBytes)));
  }

  return Object.freeze({
    name,
    sizes: Object.freeze({
      seed: SEED_BYTES,
      publicKey: publicKeyBytes,
      signature: set.signatureBytes,
    }),
    generateKey: () => withRandomBytes(SEED_BYTES, importPrivateKey),
    importPrivateKey,
    importPublicKey,
  });
}

/** Making and importing the keys of any signature scheme on an Edwards curve. */

import { type Bytes, equalBytes, viewBytes } from "../api/bytes.ts";
import { CryptoError } from "../api/errors.ts";
import { readFormat, wrongLength } from "../api/key.ts";
import type { PrivateKeyFormat, SignatureScheme, SigningKey } from "../api/types.ts";
import { CANONICAL, NOT_A_POINT } from "../kernels/edwards/contract.ts";
import { after } from "../runtime/offset.ts";
import { withRandomBytes } from "../runtime/random.ts";
import { type Curve, inGroup } from "./curve.ts";
import { LOOKALIKES } from "./lookalikes.ts";
import { EdDsaSecret } from "./secret.ts";
import { Verifier } from "./verifier.ts";

export interface SchemeParameters<Name extends string = string> {
  readonly name: Name;
  readonly curve: Curve;
  /** The length of each form of private key. Of two with one length, the first is the default. */
  readonly formats: Readonly<Partial<Record<PrivateKeyFormat, number>>>;
  /** Whether a public key may be non-canonical, because some rules accept it. */
  readonly nonCanonicalKeys: boolean;
}

function isIdentityVartime(encoded: Uint8Array): boolean {
  return encoded.every((byte, i) => byte === (i === 0 ? 1 : 0));
}

function importSecret(parameters: SchemeParameters, bytes: Bytes, asked: unknown): EdDsaSecret {
  const { name, curve, curve: { n } } = parameters;
  const lengths = parameters.formats as Record<PrivateKeyFormat, number>;
  const formats = Object.keys(lengths) as PrivateKeyFormat[];
  const given = viewBytes(bytes, `${name} private key`);
  const format = readFormat(name, lengths, given.length, asked, LOOKALIKES);
  return inGroup(curve, (group) => {
    const key = group.scratch.put(given);
    const secret = new EdDsaSecret(group, formats, key, format !== "expanded");
    let fault: string | undefined;
    if (
      format === "keypair" && !equalBytes(secret.publicBytes, group.scratch.view(after(key, n), n))
    ) {
      fault = `The second half of this ${name} keypair is not the public key of its seed`;
      if (formats.includes("expanded")) {
        fault += `: for a scalar and prefix (BEP 44, Tor), give the format "expanded"`;
      }
    } else if (format === "expanded" && isIdentityVartime(secret.publicBytes)) {
      fault = `The scalar of this expanded ${name} key is a multiple of the group's order`;
    }
    if (fault === undefined) return secret;
    secret.wipe();
    throw new CryptoError("invalid-key", fault);
  });
}

function importVerifier(
  { name, curve, nonCanonicalKeys }: SchemeParameters,
  bytes: Bytes,
): Verifier {
  const what = `${name} public key`;
  const given = viewBytes(bytes, what);
  if (given.length !== curve.n) throw wrongLength(what, [curve.n], given.length, LOOKALIKES);
  const verifier = new Verifier(curve, given.slice());
  const encoding = inGroup(curve, (group) => verifier.encoding(group));
  if (encoding === NOT_A_POINT) {
    throw new CryptoError("invalid-key", `This ${what} is not a point on the curve`);
  }
  if (encoding !== CANONICAL && !nonCanonicalKeys) {
    throw new CryptoError("invalid-key", `This ${what} is not in its canonical encoding`);
  }
  return verifier;
}

/** The scheme's object, with the given key classes and any further methods. */
export function signatureScheme<
  Name extends string,
  Parameters extends SchemeParameters<Name>,
  Private extends SigningKey<Name>,
  Extras,
>(
  parameters: Parameters & SchemeParameters<Name>,
  PrivateKey: new (parameters: Parameters, secret: EdDsaSecret) => Private,
  PublicKey: new (parameters: Parameters, verifier: Verifier) => Private["publicKey"],
  extras: Extras,
): SignatureScheme<Name, Private> & Extras {
  const { name, curve: { n } } = parameters;
  const importPrivateKey = (bytes: Bytes, format?: PrivateKeyFormat) =>
    new PrivateKey(parameters, importSecret(parameters, bytes, format));
  return Object.freeze({
    name,
    sizes: Object.freeze({ seed: n, publicKey: n, signature: 2 * n }),
    generateKey: () => withRandomBytes(n, importPrivateKey),
    importPrivateKey,
    importPublicKey: (bytes: Bytes) => new PublicKey(parameters, importVerifier(parameters, bytes)),
    ...extras,
  });
}

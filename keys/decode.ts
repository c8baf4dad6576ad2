import { refuseSurplus } from "../internal/api/arguments.ts";
import { readChoice, readOptions } from "../internal/api/options.ts";
import { withSecrets } from "../internal/api/secrets.ts";
import { readProfile } from "./algorithms.ts";
import { importRawKey } from "./bare/raw.ts";
import { readContents } from "./detect.ts";
import { selectKey } from "./select.ts";
import type { AlgorithmChoice, DecodeKeyOptions, Key, KeyData, KeyOf, KeyType } from "./types.ts";

/**
 * Reads a key from PEM, DER, a certificate, a JWK, an OpenSSH file, a did:key or Solana's id.json,
 * and finds the format itself.
 * The options check the key, pick one of several, say what raw bytes are, and narrow the result.
 * A certificate is not validated.
 *
 * @throws {CryptoError} `invalid-encoding` for a damaged input; `invalid-key` or `invalid-length`
 * for a bad key, one that the options rule out, or several; `password-required`; `unsupported` for
 * another algorithm or protection; `too-large`.
 */
export function decodeKey<
  Choice extends AlgorithmChoice = AlgorithmChoice,
  Type extends KeyType = KeyType,
>(data: KeyData, options?: DecodeKeyOptions<Choice, Type>): KeyOf<NoInfer<Choice>, NoInfer<Type>>;
export function decodeKey(data: KeyData, options?: DecodeKeyOptions): Key {
  refuseSurplus(arguments, 2, "decodeKey");
  const given = readOptions(options, ["algorithm", "type"], "decodeKey");
  const profile = given.algorithm === undefined ? undefined : readProfile(given.algorithm);
  const type = given.type === undefined
    ? undefined
    : readChoice(given.type, "type", ["private", "public"]);
  return withSecrets((secrets) => {
    const contents = readContents(data, secrets);
    return Array.isArray(contents)
      ? selectKey(contents, { profile, type }, secrets)
      : importRawKey(contents, profile, type);
  });
}

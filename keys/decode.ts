import { refuseSurplus } from "../internal/api/arguments.ts";
import { readChoice, readOptions } from "../internal/api/options.ts";
import { readProfile } from "./algorithms.ts";
import { readContents } from "./detect.ts";
import { importRawKey } from "./raw.ts";
import { withSecrets } from "./secrets.ts";
import { selectKey } from "./select.ts";
import type { AlgorithmChoice, DecodeKeyOptions, Key, KeyData, KeyOf, KeyType } from "./types.ts";

/**
 * Reads a key from PEM, DER, a certificate, a JWK or an OpenSSH file, and finds the format itself.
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
      : importRawKey(contents.bytes, profile, type);
  });
}

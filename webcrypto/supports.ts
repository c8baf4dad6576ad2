/** `SubtleCrypto.supports`, of the draft "Modern Algorithms", section 3.2.6. */

import { DIGESTS, hasUsage, isLevel1, keyLengthOf, secretFormatOf, SERVED } from "./algorithms.ts";
import { type Identifier, toIdentifier, toUnsigned } from "./idl.ts";
import { contextOf, peerOf } from "./operations.ts";

export type Supports = (operation: unknown, algorithm: unknown, more?: unknown) => boolean;

/** For a runtime that cannot say: what Level 1 has, with the parameters that every runtime takes. */
export function supportsLevel1(operation: unknown, value: unknown, more?: unknown): boolean {
  const algorithm = toIdentifier(value), { name, members: { hash, namedCurve } } = algorithm;
  if (!isLevel1(`${operation}`, name)) return false;
  const makesKey = operation === "generateKey" || operation === "importKey";
  const derives = /^derive/.test(`${operation}`) && name !== "ECDH";
  const hashes = derives ||
    (makesKey ? /^(RSA|HMAC)/.test(name) : name === "ECDSA" && /sign|verify/.test(`${operation}`));
  if (hashes && !isLevel1("digest", toIdentifier(hash).name)) return false;
  if (makesKey && name.startsWith("EC")) return /^P-(256|384|521)$/.test(`${namedCurve}`);
  if (operation === "generateKey" && /^(AES|HMAC)/.test(name)) keyLengthOf(algorithm);
  const length = operation === "deriveKey" ? keyLengthOf(toIdentifier(more)) : more;
  return !derives || typeof length === "number" && length % 8 === 0;
}

/** Whether a shared secret of 256 bits can become a key of `algorithm`. */
function takesSharedKey(algorithm: Identifier, native: Supports): boolean {
  secretFormatOf(algorithm);
  const { name, members: { length = 256 } } = algorithm;
  return native("importKey", algorithm.forRuntime) && (!/MAC/.test(name) || length === 256);
}

function check(operation: string, algorithm: Identifier, more: unknown, native: Supports): boolean {
  const { name } = algorithm, served = SERVED.get(name);
  const other = more === null || typeof more === "number" ? undefined : toIdentifier(more);
  if (DIGESTS.has(name)) return operation === "digest" && Boolean(DIGESTS.get(name)!(algorithm));
  if (served === undefined) {
    const wrapsServed = /wrapKey$/.test(operation) && other !== undefined && SERVED.has(other.name);
    const rest = more === null || wrapsServed ? [] : [more];
    return native(operation, algorithm.forRuntime, ...rest);
  }
  if (/^(generate|import|export|getPublic)Key$/.test(operation)) return true;
  if (!hasUsage(served, operation)) return false;
  if (operation === "sign" || operation === "verify") contextOf(algorithm);
  if (!operation.startsWith("derive")) {
    return other === undefined || !operation.endsWith("Key") || takesSharedKey(other, native);
  }
  peerOf(algorithm);
  const maxBits = 8 * served.profile.algorithm.sizes.seed;
  if (operation === "deriveBits") return typeof more !== "number" || more <= maxBits;
  if (other === undefined) return false;
  secretFormatOf(other);
  return native("importKey", other.forRuntime) && (keyLengthOf(other) ?? 0) <= maxBits;
}

/** `native` answers for the runtime's algorithms. */
export function createSupports(native: Supports): Supports {
  return function supports(operation, algorithm, more = null): boolean {
    if (arguments.length < 2) throw new TypeError("supports takes an operation and an algorithm");
    if (typeof more === "number") toUnsigned(more, "length");
    try {
      return check(`${operation}`, toIdentifier(algorithm), more, native);
    } catch {
      // Normalising an algorithm failed, which is the answer.
      return false;
    }
  };
}

/**
 * The methods of SubtleCrypto, for what Tessera serves. Each reads and copies its arguments, as the
 * specifications do before they return a promise, and gives the steps that remain.
 */

import { asciiString } from "../encoding/ascii.ts";
import { ascii, concat, type OwnedBytes } from "../internal/api/bytes.ts";
import type {
  AgreementKey,
  DecapsulationKey,
  EncapsulationKey,
  PrivateKey,
  SigningKey,
  VerifyingKey,
} from "../internal/api/types.ts";
import type { Key } from "../keys/types.ts";
import {
  DIGESTS,
  hasUsage,
  isLevel1,
  keyLengthOf,
  secretFormatOf,
  SERVED,
  type Served,
  unsupported,
} from "./algorithms.ts";
import { exportKey, importKey, toJwk } from "./formats.ts";
import {
  exception,
  failingAs,
  type Identifier,
  type Members,
  optionalBytes,
  toBufferSource,
  toFormat,
  toIdentifier,
  toUnsigned,
  toUsages,
  type Usage,
} from "./idl.ts";
import { checkUsages, createKey, describeKey, requireUsages, type Slots, slotsOf } from "./key.ts";
import type { Runtime } from "./runtime.ts";

export type Steps = () => unknown;

/** `given` holds the arguments, with an algorithm that decided the route already an `Identifier`. */
type Operation = (given: readonly unknown[], runtime: Runtime) => Steps;

function servedFor(method: string, { name }: Identifier): Served {
  const served = SERVED.get(name);
  if (served !== undefined) return served;
  throw unsupported(method);
}

function lacks(usage: Usage): Error {
  return exception("InvalidAccessError", `The key does not have the usage "${usage}"`);
}

/** Normalises the algorithm of a method that takes a key, and gives the check of that key. */
function keyFor<K>(method: Usage, value: unknown, key: unknown): [Identifier, () => K] {
  describeKey(key, "key");
  const algorithm = toIdentifier(value), served = SERVED.get(algorithm.name);
  if (!hasUsage(served, method) && !isLevel1(method, algorithm.name)) throw unsupported(method);
  return [algorithm, () => {
    const slots = slotsOf(key);
    if (slots === undefined || slots.served !== served) {
      throw exception("InvalidAccessError", "The key is of another algorithm");
    }
    if (slots.usages.includes(method)) return slots.key as K;
    throw lacks(method);
  }];
}

/** Ed25519 has no parameters. */
export function contextOf({ name, members }: Identifier): OwnedBytes | undefined {
  if (name === "ED25519" || !SERVED.has(name)) return undefined;
  const context = optionalBytes(members.context, "context");
  if (context === undefined || context.length <= 255) return context;
  throw exception("OperationError", "context is at most 255 bytes");
}

const attempt = <T>(step: () => T): T => failingAs("OperationError", step);

function publicKeyOf({ served, key, publicBytes }: Slots, usages: readonly Usage[]): CryptoKey {
  const publicKey = (key as PrivateKey).publicKey as Key;
  return createKey({
    served,
    type: "public",
    extractable: true,
    usages,
    key: publicKey,
    publicBytes,
  });
}

/** The check of EcdhKeyDeriveParams. */
export function peerOf({ name, members }: Identifier): unknown {
  const peer = members.public, described = describeKey(peer, "algorithm.public");
  if (described.type === "public" && described.name.toUpperCase() === name) return peer;
  throw exception("InvalidAccessError", "algorithm.public must be a public key of that algorithm");
}

/** The operation "derive bits" of X25519 and X448. The peer's key may be the runtime's. */
function deriving(method: Usage, [value, key]: readonly unknown[], runtime: Runtime) {
  const [algorithm, check] = keyFor<AgreementKey>(method, value, key);
  const served = SERVED.get(algorithm.name), peer = served && peerOf(algorithm);
  return async (bits: () => number | null): Promise<OwnedBytes> => {
    const privateKey = check(), length = bits();
    const publicKey = slotsOf(peer)?.key ??
      served!.profile.algorithm.importPublicKey(await runtime.call("exportKey", "raw", peer));
    const secret = attempt(() => privateKey.sharedSecret(publicKey as AgreementKey["publicKey"]));
    if (length === null) return secret;
    const result = secret.slice(0, Math.ceil(length / 8));
    secret.fill(0);
    if (length % 8 !== 0) result[length >> 3] &= 0xff00 >> length % 8;
    if (8 * result.length >= length) return result;
    result.fill(0);
    throw exception("OperationError", `${served!.name} gives at most ${8 * secret.length} bits`);
  };
}

/** The last three arguments of the methods that end in a symmetric key. */
function sharedKey(given: readonly unknown[], runtime: Runtime) {
  const usages = toUsages(given[2]), algorithm = toIdentifier(given[0]);
  secretFormatOf(algorithm);
  const make = (secret: OwnedBytes) => runtime.importSecret(secret, algorithm, !!given[1], usages);
  return { algorithm, make };
}

function decapsulating(method: Usage, [value, key, ciphertext]: readonly unknown[]) {
  const copy = toBufferSource(ciphertext, "ciphertext");
  const [, check] = keyFor<DecapsulationKey>(method, value, key), bytes = copy();
  return () => attempt(() => check().decapsulate(bytes));
}

/** A copy of the parameters of the runtime's cipher, which is called only after an `await`. */
function snapshot(value: unknown): Members {
  const { members } = toIdentifier(value), copy: Record<string, unknown> = {};
  for (const name of ["name", "length", "tagLength"]) copy[name] = members[name];
  for (const name of ["iv", "counter", "additionalData", "label"]) {
    copy[name] = optionalBytes(members[name], name);
  }
  return Object.fromEntries(Object.entries(copy).filter(([, member]) => member !== undefined));
}

/** No algorithm that Tessera serves has these methods, so its keys can only be refused. */
function refusing(method: Usage, algorithmAt: number, keyAt: number): Operation {
  return (given) => keyFor(method, given[algorithmAt], given[keyAt])[1];
}

function parseJwk(bytes: OwnedBytes): unknown {
  try {
    const jwk = JSON.parse(asciiString(bytes));
    if (jwk.kty !== undefined) return jwk;
  } catch {
    // The engine's message quotes the text, so it is not passed on.
  } finally {
    bytes.fill(0);
  }
  throw exception("DataError", "What was unwrapped is not a JWK");
}

export const OPERATIONS: Readonly<Record<string, Operation>> = {
  digest([algorithm, data]) {
    const copy = toBufferSource(data, "data"), { name } = algorithm as Identifier;
    const hash = DIGESTS.get(name)?.(algorithm as Identifier);
    if (hash === undefined) throw unsupported("digest");
    // At once, so that the copy can be wiped even if the runtime's answer is taken instead.
    const bytes = copy();
    try {
      const { buffer } = hash(bytes);
      return () => buffer;
    } finally {
      bytes.fill(0);
    }
  },

  generateKey([algorithm, extractable, keyUsages]) {
    const given = toUsages(keyUsages), served = servedFor("generateKey", algorithm as Identifier);
    return () => {
      checkUsages(served, given, [...served.private, ...served.public]);
      const [usages, publicUsages] = [served.private, served.public]
        .map((allowed) => given.filter((usage) => allowed.includes(usage)));
      requireUsages(usages);
      const key = attempt(() => served.profile.algorithm.generateKey());
      const publicBytes = key.publicKey.toBytes();
      const slots = {
        served,
        type: "private",
        extractable: !!extractable,
        usages,
        key,
        publicBytes,
      } as const;
      return { publicKey: publicKeyOf(slots, publicUsages), privateKey: createKey(slots) };
    };
  },

  importKey([givenFormat, keyData, algorithm, extractable, keyUsages]) {
    const format = toFormat(givenFormat), usages = toUsages(keyUsages);
    const served = servedFor("importKey", algorithm as Identifier);
    const data = format === "jwk" ? toJwk(keyData) : toBufferSource(keyData, "keyData")();
    // At once, for the same reason.
    const key = importKey(served, format, data, !!extractable, usages);
    return () => key;
  },

  exportKey([givenFormat, key]) {
    const format = toFormat(givenFormat);
    return () => {
      const exported = exportKey(slotsOf(key)!, format);
      return "buffer" in exported ? exported.buffer : exported;
    };
  },

  getPublicKey([key, keyUsages], runtime) {
    describeKey(key, "key");
    const usages = toUsages(keyUsages), slots = slotsOf(key);
    return () => {
      if (slots === undefined) return runtime.publicKeyOf(key as CryptoKey, usages);
      if (slots.type === "public") {
        throw exception("InvalidAccessError", "This is not a private key");
      }
      checkUsages(slots.served, usages, slots.served.public);
      return publicKeyOf(slots, usages);
    };
  },

  sign([value, key, data]) {
    const copy = toBufferSource(data, "data");
    const [algorithm, check] = keyFor<SigningKey>("sign", value, key);
    const context = contextOf(algorithm), message = copy();
    return () => {
      try {
        return attempt(() => check().sign(message, { context })).buffer;
      } finally {
        message.fill(0);
      }
    };
  },

  verify([value, key, signature, data]) {
    const copies = [toBufferSource(data, "data"), toBufferSource(signature, "signature")];
    const [algorithm, check] = keyFor<VerifyingKey | undefined>("verify", value, key);
    const context = contextOf(algorithm), [message, bytes] = copies.map((copy) => copy());
    // Level 2 refuses points of small order, and has the equation with no cofactor, as libsodium does.
    const options = algorithm.name === "ED25519" ? { rules: "libsodium" } : { context };
    return () => check()?.verify(message, bytes, options) ?? false;
  },

  deriveBits(given, runtime) {
    const length = (given[2] ?? null) === null ? null : toUnsigned(given[2], "length");
    const derive = deriving("deriveBits", given, runtime);
    return async () => (await derive(() => length)).buffer;
  },

  deriveKey(given, runtime) {
    const derive = deriving("deriveKey", given, runtime);
    const { algorithm, make } = sharedKey(given.slice(2), runtime);
    return async () => make(await derive(() => keyLengthOf(algorithm)));
  },

  encapsulateBits([value, key]) {
    const [, check] = keyFor<EncapsulationKey>("encapsulateBits", value, key);
    return () => {
      const { ciphertext, sharedSecret } = attempt(() => check().encapsulate());
      return { ciphertext: ciphertext.buffer, sharedKey: sharedSecret.buffer };
    };
  },

  encapsulateKey([value, key, ...rest], runtime) {
    const [, check] = keyFor<EncapsulationKey>("encapsulateKey", value, key);
    const { make } = sharedKey(rest, runtime);
    return async () => {
      const { ciphertext, sharedSecret } = attempt(() => check().encapsulate());
      return { ciphertext: ciphertext.buffer, sharedKey: await make(sharedSecret) };
    };
  },

  decapsulateBits(given) {
    const decapsulate = decapsulating("decapsulateBits", given);
    return () => decapsulate().buffer;
  },

  decapsulateKey(given, runtime) {
    const { make } = sharedKey(given.slice(3), runtime);
    const decapsulate = decapsulating("decapsulateKey", given);
    return () => make(decapsulate());
  },

  wrapKey(given, runtime) {
    const [givenFormat, key, wrappingKey] = given, format = toFormat(givenFormat);
    describeKey(key, "key");
    if (slotsOf(wrappingKey)) return refusing("wrapKey", 3, 2)(given, runtime);
    describeKey(wrappingKey, "wrappingKey");
    const algorithm = snapshot(given[3]);
    return () => {
      if (!(wrappingKey as CryptoKey).usages.includes("wrapKey")) throw lacks("wrapKey");
      const exported = exportKey(slotsOf(key)!, format);
      if ("buffer" in exported) return runtime.wrap(exported, wrappingKey, algorithm);
      // AES-KW takes only whole blocks of 8 bytes, and JSON may end in spaces.
      const json = ascii(JSON.stringify(exported)), isKw = /^AES-KW$/i.test(`${algorithm.name}`);
      const padded = concat(json, ascii(" ".repeat(isKw ? -json.length & 7 : 0)));
      json.fill(0);
      return runtime.wrap(padded, wrappingKey, algorithm);
    };
  },

  unwrapKey(given, runtime) {
    const [givenFormat, wrapped, key, , keyAlgorithm, extractable, keyUsages] = given;
    const format = toFormat(givenFormat), copy = toBufferSource(wrapped, "wrappedKey");
    if (slotsOf(key)) return refusing("unwrapKey", 3, 2)(given, runtime);
    describeKey(key, "unwrappingKey");
    const usages = toUsages(keyUsages), algorithm = snapshot(given[3]);
    const served = servedFor("unwrapKey", keyAlgorithm as Identifier), bytes = copy();
    return async () => {
      const plain = await runtime.unwrap(bytes, key, algorithm);
      const data = format === "jwk" ? toJwk(parseJwk(plain)) : plain;
      return importKey(served, format, data, !!extractable, usages);
    };
  },

  encrypt: /* @__PURE__ */ refusing("encrypt", 0, 1),
  decrypt: /* @__PURE__ */ refusing("decrypt", 0, 1),
};

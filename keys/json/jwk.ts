/** JSON Web Keys (RFC 7517): OKP (RFC 8037) and AKP (draft-ietf-cose-dilithium). */

import { asciiString, isSpace, SPACE } from "../../encoding/ascii.ts";
import { decodeBase64, encodeBase64 } from "../../encoding/digits.ts";
import { CryptoError, tagOf } from "../../internal/api/errors.ts";
import { AKP, type JwkLayout, jwkLayoutOf, jwkNameOf, OKP } from "../../internal/api/jwk.ts";
import { wrongLength } from "../../internal/api/lengths.ts";
import type { Secrets } from "../../internal/api/secrets.ts";
import {
  ECDSA,
  type Foreign,
  identifyForeign,
  lookUpProfile,
  type Profile,
  RSA,
  UNKNOWN,
} from "../algorithms.ts";
import { type Entry, foreignEntry, otherEntry, publicEntry } from "../entry.ts";
import { checkDepth, checkSize, malformed, truncated } from "../errors.ts";
import { BACKSLASH, contains, hasAt, QUOTE, toAscii } from "../text/clean.ts";
import type { Jwk } from "../types.ts";

const WHAT = "JWK";

const UNKNOWN_KTY: Foreign = {
  name: "unknown",
  advice: 'Its "kty" must be exactly "OKP" or "AKP"',
};

type Members = Readonly<Record<string, unknown>>;

function layoutOf({ algorithm }: Profile): JwkLayout {
  return jwkLayoutOf(algorithm.name)!;
}

/** Whether the optional "alg" of an OKP key is one for another kind of key. */
function contradicts(alg: string, profile: Profile): boolean {
  if (alg === "EdDSA") return profile.family !== "eddsa";
  if (alg.startsWith("ECDH-")) return profile.family !== "xdh";
  return (lookUpProfile(alg) ?? profile) !== profile;
}

/** What is left of a key object that JSON cannot hold. */
function refuseKeyObject({ type, base64url }: Members): void {
  if (type === "private") {
    throw new CryptoError(
      "invalid-encoding",
      "This is a private key object that was serialised, which leaves out the secret: store " +
        "encodeKey(key, format) or key.toBytes(). Its publicKey member can be read",
    );
  }
  if (typeof base64url !== "string") return;
  throw new CryptoError(
    "unsupported",
    "This public key's algorithm has no file format: decode its base64url member, and pass that " +
      "to the algorithm's importPublicKey",
  );
}

/** Reads the keys of one input. An object has no length of its own, so its strings are counted. */
class JwkReader {
  readonly #secrets: Secrets;
  #size = 0;

  constructor(secrets: Secrets) {
    this.#secrets = secrets;
  }

  read(value: unknown): Entry {
    if (tagOf(value) !== "Object") throw malformed(WHAT, "it is not an object");
    const jwk = value as Members;
    // Serialisers write a member that is not set as null.
    const has = (name: string) => jwk[name] !== undefined && jwk[name] !== null;
    if (!has("kty") && typeof jwk.algorithm === "string") refuseKeyObject(jwk);
    // Some libraries write Ed25519 as they do the other curves.
    const isDisguised = jwk.kty === "EC" && jwk.crv === "Ed25519" && !jwk.y;
    const kty = isDisguised ? OKP.kty : this.#string(jwk, "kty");
    const type = has("d") || has("priv") ? "private" : "public";
    if (kty === "oct") return otherEntry("a symmetric JWK", "Pass a public or a private key");
    if (kty === "RSA" || kty === "EC") return foreignEntry(kty === "RSA" ? RSA : ECDSA, type);
    const layout = [OKP, AKP].find((candidate) => candidate.kty === kty);
    if (layout === undefined) {
      // Drafts of AKP had key types of their own, such as "LWE" with the algorithm "CRYDI3".
      const foreign = identifyForeign(typeof jwk.alg === "string" ? this.#string(jwk, "alg") : "");
      return foreignEntry(foreign === UNKNOWN ? UNKNOWN_KTY : foreign, type);
    }

    // JOSE names an ML-KEM key by its use, too: "ML-KEM-768+A192KW".
    const name = this.#string(jwk, layout.name).replace(/\+A\d{3}KW$/, "");
    const profile = lookUpProfile(name);
    if (profile === undefined) return foreignEntry(identifyForeign(name), type);
    if (layoutOf(profile) !== layout) {
      throw malformed(
        WHAT,
        `"kty" must be "${layoutOf(profile).kty}" for ${profile.algorithm.name}`,
      );
    }
    if (layout === OKP && has("alg") && contradicts(this.#string(jwk, "alg"), profile)) {
      throw malformed(WHAT, `its "alg" does not go with ${profile.algorithm.name}`);
    }
    const entry = publicEntry(profile, this.#bytes(jwk, layout.public));
    return type === "public" ? entry : { ...entry, type, seed: this.#bytes(jwk, layout.private) };
  }

  #string(jwk: Members, name: string): string {
    const value = jwk[name];
    if (typeof value !== "string") throw malformed(WHAT, `"${name}" is missing or is not a string`);
    checkSize(this.#size += value.length + name.length);
    return value;
  }

  #bytes(jwk: Members, name: string): Uint8Array {
    const bytes = decodeBase64(toAscii(this.#string(jwk, name), this.#secrets), this.#secrets);
    if (bytes === "invalid") throw malformed(WHAT, `"${name}" is not base64url`);
    if (bytes === "truncated") throw truncated(WHAT, `"${name}" stops short`);
    return bytes;
  }
}

/** A JWK, a JWK Set or an array of JWKs. */
export function readJwks(value: object, secrets: Secrets): Entry[] {
  const list = Array.isArray(value) ? value : (value as Members).keys;
  const jwks = Array.isArray(list) && !("kty" in value) ? list : [value];
  if (jwks.length === 0) throw malformed("JWK Set", "it has no keys");
  const reader = new JwkReader(secrets);
  if (jwks.length === 1) return [reader.read(jwks[0])];

  // RFC 7517, section 5: in a set, an entry that is malformed does not spoil the others.
  const faults: CryptoError[] = [];
  const entries = Array.from(jwks, (jwk) => {
    try {
      return withRightLengths(reader.read(jwk));
    } catch (error) {
      if (!(error instanceof CryptoError) || error.code === "too-large") throw error;
      faults.push(error);
      return otherEntry("a malformed JWK", error.message);
    }
  });
  if (faults.length === entries.length) throw faults[0];
  return entries;
}

function withRightLengths(entry: Entry): Entry {
  if (entry.kind !== "key") return entry;
  const { seed, publicKeys: [publicKey], profile: { algorithm: { name, sizes } } } = entry;
  if (publicKey.length !== sizes.publicKey) {
    throw wrongLength(`${name} public key`, [sizes.publicKey], publicKey);
  }
  if (seed === undefined || seed.length === sizes.seed) return entry;
  throw wrongLength(`${name} private key`, [sizes.seed], seed);
}

/** Where the JSON that opens at `start` closes, or `undefined` if it never does. */
function endOfJson(text: Uint8Array, start: number): number | undefined {
  let depth = 0;
  let quoted = false;
  for (let at = start; at < text.length; at++) {
    const character = text[at];
    if (character === QUOTE) quoted = !quoted;
    else if (quoted) at += character === BACKSLASH ? 1 : 0;
    else if (character === 0x7b || character === 0x5b) checkDepth(++depth);
    else if ((character === 0x7d || character === 0x5d) && --depth === 0) return at + 1;
  }
  return undefined;
}

/** Whether JSON is that of a key object with no JWK form. */
function isKeyObject(json: Uint8Array): boolean {
  return hasAt(json, 0, '{"algorithm":') && contains(json, '"type":"public","base64url":');
}

/** Reads on from an opening bracket: the keys of the JSON, if it is meant as a JWK, and its end. */
export function readJson(
  text: Uint8Array,
  start: number,
  secrets: Secrets,
): { entries: Entry[]; end: number } {
  const end = endOfJson(text, start);
  const json = text.subarray(start, end);
  if (!contains(json, '"kty"') && !isKeyObject(json)) {
    return { entries: [], end: end ?? text.length };
  }
  if (end === undefined) throw truncated(WHAT, "a bracket or a quote is never closed");
  // JSON allows no line break in a string, but a long value may have been wrapped.
  for (let at = 0; at < json.length; at++) if (isSpace(json[at])) json[at] = SPACE;
  let value: object;
  try {
    value = JSON.parse(asciiString(json));
  } catch {
    // The engine's message quotes the text, so it is not passed on as the cause.
    throw malformed(
      WHAT,
      "it is not valid JSON (look for a comment, a stray comma, or an encoding other than UTF-8)",
    );
  }
  return { entries: readJwks(value, secrets), end };
}

export function writeJwk(
  profile: Profile,
  publicKey: Uint8Array,
  seed: Uint8Array | undefined,
  secrets: Secrets,
): Jwk {
  const layout = layoutOf(profile);
  const jwk: Jwk = { kty: layout.kty };
  jwk[layout.name] = jwkNameOf(profile.algorithm.name);
  jwk[layout.public] = encodeBase64(publicKey, { url: true }, secrets);
  if (seed !== undefined) jwk[layout.private] = encodeBase64(seed, { url: true }, secrets);
  return jwk;
}

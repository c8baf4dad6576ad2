/** PKCS#8 (RFC 5958), SubjectPublicKeyInfo and certificates (RFC 5280). */

import type { OwnedBytes } from "../../internal/api/bytes.ts";
import type { Secrets } from "../../internal/api/secrets.ts";
import {
  ECDSA,
  ED25519,
  identifyForeign,
  type Profile,
  PROFILES,
  RSA,
  UNKNOWN,
} from "../algorithms.ts";
import {
  type Entry,
  foreignEntry,
  type KeyEntry,
  otherEntry,
  publicEntry,
  type RefusedEntry,
} from "../entry.ts";
import { malformed } from "../errors.ts";
import type { KeyType } from "../types.ts";
import {
  BIT_STRING,
  CONSTRUCTED,
  CONTEXT,
  type Element,
  Fields,
  INTEGER,
  joinSegments,
  NULL,
  OCTET_STRING,
  OID,
  parseBer,
  readBits,
  readIdentifier,
  readOid,
  readUnsigned,
  SEQUENCE,
  writeElement,
  writeIdentifier,
  writeUnsigned,
} from "./der.ts";
import { LEGACY, readEncrypted } from "./pbes2.ts";

const SEED = CONTEXT + 0;
const ATTRIBUTES = CONTEXT + CONSTRUCTED + 0;
const PUBLIC_KEY = CONTEXT + 1;
const CERTIFICATE_VERSION = CONTEXT + CONSTRUCTED + 0;

export const CERTIFICATE_REQUEST: RefusedEntry = /* @__PURE__ */ otherEntry(
  "a certificate request",
  "Take its key out with: openssl req -in FILE -pubkey -noout",
);

const PKCS12 = /* @__PURE__ */ otherEntry(
  "a PKCS#12 key store",
  `Take its key out with: openssl pkcs12 -in FILE -nocerts -out converted.pem ${LEGACY}`,
);

function readAlgorithm(sequence: Element, type: KeyType): Profile | RefusedEntry {
  const { oid, parameters } = readIdentifier(sequence);
  const profile = PROFILES.find((candidate) => candidate.oid === oid);
  if (profile === undefined) {
    const foreign = identifyForeign(oid);
    // With a damaged length, an OID could run on into the key: only a short one is named.
    const named = foreign === UNKNOWN && sequence.children[0].content.length <= 12;
    return foreignEntry(named ? { ...foreign, name: `unknown (OID ${oid})` } : foreign, type);
  }
  // Parameters must be absent, but Java 11 gives X25519 and X448 a NULL.
  const fromJava = profile.family === "xdh" && parameters?.tag === NULL &&
    parameters.content.length === 0;
  if (parameters === undefined || fromJava) return profile;
  throw malformed(`${profile.algorithm.name} key`, "its algorithm must have no parameters");
}

export function readSpki(sequence: Element): Entry {
  const fields = new Fields(sequence, "public key");
  const profile = readAlgorithm(fields.required(SEQUENCE, "algorithm"), "public");
  const bits = fields.required(BIT_STRING, "key");
  fields.end();
  return "kind" in profile ? profile : publicEntry(profile, readBits(bits));
}

/** The subject's key. Nothing else is looked at: not the signature, the dates or the key usage. */
function readCertificate(certificate: Element): Entry {
  const fields = new Fields(certificate.children[0], "certificate");
  if (certificate.children[0].children[3]?.tag === ATTRIBUTES) return CERTIFICATE_REQUEST;
  fields.optional(CERTIFICATE_VERSION);
  fields.required(INTEGER, "serial number");
  for (const name of ["signature algorithm", "issuer", "validity", "subject"]) {
    fields.required(SEQUENCE, name);
  }
  return readSpki(fields.required(SEQUENCE, "public key"));
}

type PrivateParts = Pick<KeyEntry, "seed" | "expanded"> & { readonly publicKey?: Uint8Array };

/** The CHOICE of RFC 9881 and RFC 9935, section 6, and the forms that came before it. */
function readLatticeChoice(choice: Element, { algorithm, expanded }: Profile): PrivateParts {
  const { tag, content } = choice;
  if (tag === SEED) return { seed: content };
  if (tag === SEED + CONSTRUCTED) return { seed: joinSegments(choice, OCTET_STRING).content };
  if (tag === OCTET_STRING) {
    // Bouncy Castle 1.79 puts the seed here, and oqs-provider appends the public key.
    if (content.length === algorithm.sizes.seed) return { seed: content };
    if (content.length !== expanded! + algorithm.sizes.publicKey) return { expanded: content };
    return { expanded: content.subarray(0, expanded), publicKey: content.subarray(expanded) };
  }
  const fields = new Fields(choice, `${algorithm.name} private key`);
  const both = {
    seed: fields.required(OCTET_STRING, "seed").content,
    expanded: fields.required(OCTET_STRING, "expanded key").content,
  };
  fields.end();
  return both;
}

/** The content of the privateKey field. */
function readPrivateParts(content: Uint8Array, profile: Profile): PrivateParts {
  const { family, algorithm } = profile;
  // Bare bytes are X-Wing's form. Java 11 (XDH) and drafts of the lattice RFCs had them too.
  if (family === "hybrid") return { seed: content };
  if (family !== "eddsa" && content.length === algorithm.sizes.seed) return { seed: content };
  if (content.length === profile.expanded) return { expanded: content };
  const what = `${algorithm.name} private key`;
  if (content.length === algorithm.sizes.seed) throw malformed(what, "its seed is not wrapped");
  const inner = parseBer(content);
  if (family === "lattice") return readLatticeChoice(inner, profile);
  if (inner.tag === OCTET_STRING) return { seed: inner.content };
  throw malformed(what, "its seed is not an OCTET STRING");
}

/** The publicKey field. The explicit tag of the `ring` crate reads as a string of one piece. */
function readPublicField(fields: Fields): Uint8Array | undefined {
  const pieces = fields.optional(PUBLIC_KEY + CONSTRUCTED);
  const bits = pieces === undefined
    ? fields.optional(PUBLIC_KEY)
    : joinSegments(pieces, BIT_STRING);
  return bits && readBits(bits);
}

/** A OneAsymmetricKey. Its attributes are skipped. */
export function readPkcs8(sequence: Element): Entry {
  const fields = new Fields(sequence, "private key");
  const version = readUnsigned(fields.required(INTEGER, "version"));
  const profile = readAlgorithm(fields.required(SEQUENCE, "algorithm"), "private");
  const { content } = fields.required(OCTET_STRING, "key");
  fields.optional(ATTRIBUTES);
  const publicField = readPublicField(fields);
  fields.end();
  if (version > 1) throw malformed("private key", "its PKCS#8 version is neither 1 nor 2");
  if (version === 0 && publicField !== undefined) {
    throw malformed("private key", "only PKCS#8 version 2 may hold a public key");
  }
  if ("kind" in profile) return profile;
  const { publicKey, ...parts } = readPrivateParts(content, profile);
  const publicKeys = [publicKey, publicField].filter((bytes) => bytes !== undefined);
  return { kind: "key", type: "private", profile, ...parts, publicKeys };
}

/** An ECPrivateKey (SEC 1, appendix C.4). Some libraries put an Ed25519 seed in one. */
function readSec1(sequence: Element): Entry {
  const fields = new Fields(sequence, "EC private key");
  const version = fields.required(INTEGER, "version"),
    seed = fields.required(OCTET_STRING, "key").content;
  const [curve] = fields.optional(CONTEXT + CONSTRUCTED + 0)?.children ?? [];
  if (curve?.tag !== OID || readOid(curve) !== ED25519.oid) return foreignEntry(ECDSA, "private");
  if (readUnsigned(version) !== 1) throw malformed("EC private key", "its version is not 1");
  const publicKey = readPublicField(fields);
  fields.end();
  return {
    kind: "key",
    type: "private",
    profile: ED25519,
    seed,
    publicKeys: publicKey ? [publicKey] : [],
  };
}

/** Tells the structures apart by the types of their fields. */
export function readDer(bytes: Uint8Array): Entry {
  return readStructure(parseBer(bytes));
}

/** OpenSSL's "trusted certificate": a certificate, and then what it is trusted for, which is skipped. */
export function readTrusted(bytes: Uint8Array, secrets: Secrets): Entry {
  const both = parseBer(secrets.add(writeElement(SEQUENCE, bytes)));
  const fields = new Fields(both, "trusted certificate");
  const certificate = fields.required(SEQUENCE, "certificate");
  fields.optional(SEQUENCE);
  fields.end();
  return readStructure(certificate);
}

function readStructure(root: Element): Entry {
  const fields = root.tag === SEQUENCE ? root.children : [];
  const startsWith = (...tags: number[]) => tags.every((tag, i) => fields[i]?.tag === tag);
  if (startsWith(SEQUENCE, BIT_STRING)) return readSpki(root);
  if (startsWith(SEQUENCE, OCTET_STRING)) return readEncrypted(root);
  if (startsWith(SEQUENCE, SEQUENCE, BIT_STRING)) return readCertificate(root);
  if (startsWith(INTEGER, SEQUENCE)) {
    return readUnsigned(fields[0]) === 3 ? PKCS12 : readPkcs8(root);
  }
  if (startsWith(INTEGER, OCTET_STRING)) return readSec1(root);
  // PKCS#1.
  if (startsWith(INTEGER, INTEGER)) {
    return foreignEntry(RSA, fields.length === 2 ? "public" : "private");
  }
  throw malformed("DER", "it is not a PKCS#8 private key, an SPKI public key or a certificate");
}

export function writeSpki({ oid }: Profile, publicKey: Uint8Array): OwnedBytes {
  const bits = writeElement(BIT_STRING, Uint8Array.of(0), publicKey);
  return writeElement(SEQUENCE, writeIdentifier(oid), bits);
}

/** Version 1, with no public key: the form that every reader takes. The caller wipes the result. */
export function writePkcs8(
  { oid, family }: Profile,
  { seed, expanded }: PrivateParts,
  secrets: Secrets,
): OwnedBytes {
  const wrap = (tag: number, ...parts: Uint8Array[]) => secrets.add(writeElement(tag, ...parts));
  const octets = (bytes: Uint8Array) => wrap(OCTET_STRING, bytes);
  let content: Uint8Array;
  if (seed === undefined) content = octets(expanded!);
  else if (expanded !== undefined) content = wrap(SEQUENCE, octets(seed), octets(expanded));
  else if (family === "lattice") content = wrap(SEED, seed);
  else content = family === "hybrid" ? seed : octets(seed);
  return writeElement(SEQUENCE, writeUnsigned(0), writeIdentifier(oid), octets(content));
}

/** OpenSSH's Ed25519 keys: public blobs and lines (RFC 8709, sshd(8)), and PROTOCOL.key. */

import { asciiString, isSpace } from "../../encoding/ascii.ts";
import { base64Value, decodeBase64, encodeBase64 } from "../../encoding/digits.ts";
import { ascii, concat, EMPTY, type OwnedBytes } from "../../internal/api/bytes.ts";
import type { Secrets } from "../../internal/api/secrets.ts";
import { DSA, ECDSA, ED25519, type Foreign, RSA } from "../algorithms.ts";
import { type Entry, foreignEntry, type KeyEntry, lockedEntry, publicEntry } from "../entry.ts";
import { malformed, truncated } from "../errors.ts";
import { BACKSLASH, CONTINUED, hasAt, isLineBreak, QUOTE } from "../text/clean.ts";
import { Reader, WHAT } from "./reader.ts";

export const MAGIC = "openssh-key-v1\0";
const KEY_TYPE = "ssh-ed25519";
const SEED_BYTES = 32;
/** The block size of the cipher "none". */
const BLOCK_BYTES = 8;

/** The ciphers that `passphrase.ts` has. Those with a domain are authenticated. */
const CIPHERS = /^(aes(128|256)-(ctr|cbc|gcm@openssh\.com)|chacha20-poly1305@openssh\.com)$/;

export const REMOVE_PASSPHRASE =
  'Remove the passphrase from a copy of the file with: ssh-keygen -p -N "" -f FILE';

const OTHER_PROTECTION = /* @__PURE__ */ lockedEntry(
  "an OpenSSH private key whose passphrase is under a cipher that is not read",
  REMOVE_PASSPHRASE,
);

/** How the names of key types end. */
const TYPE_ENDINGS = [
  KEY_TYPE,
  "ssh-ed448",
  "ssh-rsa",
  "ssh-dss",
  "-nistp256",
  "-nistp384",
  "-nistp521",
  "@openssh.com",
];

/** The options of authorized_keys that take a quoted value. */
const QUOTED_OPTIONS = [
  "command",
  "environment",
  "expiry-time",
  "from",
  "permitlisten",
  "permitopen",
  "principals",
  "tunnel",
];

function identify(keyType: string): Foreign {
  if (keyType.includes("-cert-")) {
    return { name: "OpenSSH-certified", advice: "Pass the plain .pub file, not the certificate" };
  }
  if (keyType.startsWith("sk-")) {
    return { name: "FIDO security-key", advice: "It signs in a format that only SSH can verify" };
  }
  if (keyType.startsWith("ssh-mldsa44-ed25519")) {
    return {
      name: "SSH composite ML-DSA-44 and Ed25519",
      advice: `Tessera has no composite signatures. Of SSH's key types, only ${KEY_TYPE} is read`,
    };
  }
  if (keyType.startsWith("ecdsa-")) return ECDSA;
  if (keyType === "ssh-ed448") {
    return {
      name: "SSH Ed448",
      advice: "Ed448 is read from PEM, DER and JWK, but not from SSH's formats",
    };
  }
  if (keyType === "ssh-rsa") return RSA;
  if (keyType === "ssh-dss") return DSA;
  return { name: "unknown SSH", advice: `Of SSH's key types, only ${KEY_TYPE} is read` };
}

export function readPublicBlob(blob: Uint8Array): Entry {
  const reader = new Reader(blob);
  const keyType = reader.name();
  if (keyType !== KEY_TYPE) return foreignEntry(identify(keyType), "public");
  const publicKey = reader.string();
  reader.end();
  return publicEntry(ED25519, publicKey);
}

export function readPrivateFile(bytes: Uint8Array): Entry {
  const file = new Reader(bytes);
  if (!hasAt(file.take(MAGIC.length), 0, MAGIC)) throw malformed(WHAT, "its header is wrong");
  const cipher = file.name();
  const kdf = file.name();
  const kdfOptions = file.string();
  if (file.uint32() !== 1) throw malformed(WHAT, "OpenSSH allows exactly one key in a file");
  const blob = file.string();
  const outer = readPublicBlob(blob);
  const list = file.string();
  if (outer.kind !== "key") return foreignEntry(identify(new Reader(blob).name()), "private");
  if (cipher === "none") {
    if (kdf !== "none" || kdfOptions.length > 0) {
      throw malformed(WHAT, "it has a KDF but no cipher");
    }
    file.end();
    const entry = readPrivateList(list, outer);
    if (entry === undefined) throw malformed(WHAT, "its two check numbers differ");
    return entry;
  }
  if (kdf !== "bcrypt" || !CIPHERS.test(cipher)) return OTHER_PROTECTION;
  const options = new Reader(kdfOptions), salt = options.string(), rounds = options.uint32();
  options.end();
  const tag = file.take(cipher.includes("@") ? 16 : 0);
  file.end();
  if (salt.length === 0 || rounds === 0) throw malformed(WHAT, "its KDF has no salt or no rounds");
  if (list.length === 0 || list.length % (cipher.startsWith("aes") ? 16 : BLOCK_BYTES) !== 0) {
    throw malformed(WHAT, "its encrypted part is not whole blocks");
  }
  const encryption = { cipher, salt, rounds, tag, outer };
  return { kind: "encrypted", type: "private", encryption, ciphertext: list };
}

/** The private part, in the clear. `undefined` if its check numbers differ, as under a wrong passphrase. */
export function readPrivateList(bytes: Uint8Array, outer: KeyEntry): Entry | undefined {
  const list = new Reader(bytes);
  if (list.uint32() !== list.uint32()) return undefined;
  if (list.name() !== KEY_TYPE) throw malformed(WHAT, "its two key types differ");
  const publicKey = list.string();
  const pair = list.string();
  list.string(); // the comment
  if (list.rest.some((byte, i) => byte !== (i + 1 & 0xff))) {
    throw malformed(WHAT, "its padding is wrong");
  }
  const publicKeys = [...outer.publicKeys, publicKey, pair.subarray(SEED_BYTES)];
  return { ...outer, type: "private", seed: pair.subarray(0, SEED_BYTES), publicKeys };
}

/**
 * The key whose base64 starts at `at`, if white space and a key type come before it. Every blob
 * starts with a short length, which reads "AAAA".
 */
export function readPublicLine(text: Uint8Array, at: number, secrets: Secrets): Entry | undefined {
  if (!isSpace(text[at - 1]) || isSpace(text[at])) return undefined;
  let typeEnd = at;
  while (isSpace(text[typeEnd - 1])) typeEnd--;
  const endsWith = (name: string) => hasAt(text, typeEnd - name.length, name);
  if (!TYPE_ENDINGS.some(endsWith) || !hasAt(text, at, "AAAA")) return undefined;
  let end = at;
  while (end < text.length && base64Value(text[end]) >= 0) end++;
  const blob = decodeBase64(text.subarray(at, end), secrets);
  if (typeof blob === "string") throw truncated(WHAT, "its base64 stops short");
  if (endsWith(new Reader(blob).name())) return readPublicBlob(blob);
  throw malformed(WHAT, "its two key types differ");
}

/** Whether `word` ends at `end`, in either case. A key in quoted base64 may end there instead. */
function endsWord(text: Uint8Array, end: number, word: string): boolean {
  const start = end - word.length;
  let difference = 0;
  for (let i = 0; i < word.length; i++) difference |= (text[start + i] | 0x20) ^ word.charCodeAt(i);
  return difference === 0 && !/\w/.test(asciiString(text.subarray(start - 1, start)));
}

/** If the value of an option opens at `at`, where it closes. What it quotes is no key. */
export function endOfOption(text: Uint8Array, at: number): number | undefined {
  if (!hasAt(text, at - 1, '="')) return undefined;
  if (!QUOTED_OPTIONS.some((name) => endsWord(text, at - 1, name))) return undefined;
  for (at++; at < text.length && text[at] !== QUOTE && !isLineBreak(text[at], CONTINUED); at++) {
    if (text[at] === BACKSLASH && text[at + 1] === QUOTE) at++;
  }
  return text[at] === QUOTE ? at + 1 : at;
}

function uint32(value: number): OwnedBytes {
  return Uint8Array.of(value >> 24, value >> 16, value >> 8, value);
}

/** Each part after its length, as a list of arrays: joining them is the only copy. */
function strings(...parts: readonly Uint8Array[]): Uint8Array[] {
  return parts.flatMap((part) => [uint32(part.length), part]);
}

function writePublicBlob(publicKey: Uint8Array): OwnedBytes {
  return concat(...strings(ascii(KEY_TYPE), publicKey));
}

export function writePublicLine(publicKey: Uint8Array, comment: string, secrets: Secrets): string {
  const line = `${KEY_TYPE} ${encodeBase64(writePublicBlob(publicKey), {}, secrets)}`;
  return comment === "" ? `${line}\n` : `${line} ${comment}\n`;
}

export function writePrivateFile(
  seed: Uint8Array,
  publicKey: Uint8Array,
  comment: Uint8Array,
  secrets: Secrets,
): Uint8Array {
  const join = (...parts: Uint8Array[]) => secrets.add(concat(...parts));
  const blob = writePublicBlob(publicKey);
  // The check numbers only detect a wrong passphrase. With none, they need not be random.
  const check = publicKey.subarray(0, 4);
  const list = join(check, check, blob, ...strings(join(seed, publicKey), comment));
  const padding = Uint8Array.from({ length: -list.length & BLOCK_BYTES - 1 }, (_, i) => i + 1);
  const none = ascii("none");
  const header = [ascii(MAGIC), ...strings(none, none, EMPTY), uint32(1)];
  return join(...header, ...strings(blob, join(list, padding)));
}

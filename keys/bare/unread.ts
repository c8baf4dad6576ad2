/** Says what an input is that holds no key that can be read. It guesses only from a sign. */

import { asciiString, isSpace } from "../../encoding/ascii.ts";
import { CryptoError } from "../../internal/api/errors.ts";
import { type Entry, otherEntry } from "../entry.ts";
import { truncated } from "../errors.ts";
import { contains, hasAt, NEWLINE } from "../text/clean.ts";

const PUTTY = /* @__PURE__ */ otherEntry(
  "a PuTTY key",
  "Convert it with: puttygen FILE -O private-openssh-new -o converted",
);

const SIGNIFY = /* @__PURE__ */ otherEntry(
  "a key or a signature of minisign or signify",
  "Their formats are not read. A public key is Ed25519, in the last 32 of the 42 bytes of its base64",
);

const AGE = /* @__PURE__ */ otherEntry(
  "a key of age",
  "Its Bech32 is not read. Decode that with another library, and import the 32 bytes as X25519",
);

/** The type byte that each writer puts before a key of 32 bytes. */
const TYPE_BYTES: readonly (readonly [byte: string, writer: string])[] = [
  ["\x05", "Signal writes an X25519 public key"],
  ["\xed", "the XRP Ledger writes an Ed25519 key"],
  ["\x40", "OpenPGP writes a public key on Curve25519"],
  ["\x00", "SLIP-0010 writes an Ed25519 public key"],
];

function noKey(message: string): CryptoError {
  return new CryptoError("invalid-encoding", message);
}

/** A PuTTY file has lines that could pass for others, so ask before it is searched. */
export function identifyPutty(text: Uint8Array): Entry | undefined {
  return hasAt(text, 0, "PuTTY-User-Key-File") ? PUTTY : undefined;
}

/** Whether a line is "age1" and at least 58 more of Bech32's characters. */
function hasAgeRecipient(text: Uint8Array): boolean {
  for (let at = 0; at < text.length; at++) {
    const isStart = (at === 0 || text[at - 1] === NEWLINE) && hasAt(text, at, "age1");
    if (isStart && /^[a-z\d]{62}/.test(asciiString(text.subarray(at, at + 62)))) return true;
  }
  return false;
}

/** The format of a text in which no key was found, if it is one that is known and not read. */
export function identifyText(text: Uint8Array): Entry | undefined {
  // "RW" and the next digit are the algorithm "Ed".
  const isBareKey = text.length === 56 &&
    ["RWQ", "RWR", "RWS", "RWT"].some((start) => hasAt(text, 0, start));
  if (isBareKey || hasAt(text, 0, "untrusted comment:")) return SIGNIFY;
  return contains(text, "AGE-SECRET-KEY-") || hasAgeRecipient(text) ? AGE : undefined;
}

/** Why 33 bytes are no key, where their first byte tells. */
export function typeByteFault(bytes: Uint8Array): CryptoError | undefined {
  if (bytes.length !== 33) return undefined;
  if (hasAt(bytes, 0, "\x02") || hasAt(bytes, 0, "\x03")) {
    return noKey(
      "This is 33 bytes, with the type byte of a compressed point on secp256k1 or P-256 in front. " +
        "Tessera has neither curve",
    );
  }
  const known = TYPE_BYTES.find(([byte]) => hasAt(bytes, 0, byte));
  return known && noKey(
    `This is 33 bytes: a type byte and then 32, as ${known[1]}. ` +
      "Drop the first byte, and pass the rest with { algorithm, type }",
  );
}

function looksLikePath(text: Uint8Array): boolean {
  if (text.length > 260 || text.some((character) => character === NEWLINE)) return false;
  const hasStart = ["/", "./", "../", "~", "id_"].some((start) => hasAt(text, 0, start)) ||
    hasAt(text, 1, ":\\");
  return hasStart && text.length < 40 || text.subarray(-7).includes(0x2e) && !text.some(isSpace) ||
    contains(text, ".ssh");
}

/** Why text holds no key. `decoded` is what it gives as hex or base64, if anything. */
export function textFault(text: Uint8Array, decoded?: Uint8Array): CryptoError {
  if (text.length === 0) return noKey("The input is empty");
  if (text.length < 6) return noKey("The input is too short to be a key: it may be truncated");
  if (contains(text, "@revoked")) {
    return noKey("The key on this line is marked @revoked, so it is not read. Use another key");
  }
  const hasKey = ["-BEGIN", "ssh-", '"kty"'].some((mark) => contains(text, mark));
  if (hasKey && ["#", "//", ";", "/*", "<!--"].some((mark) => hasAt(text, 0, mark))) {
    return noKey(
      "No key was found outside a comment. If the key is meant to be used, remove the comment's mark",
    );
  }
  if (hasAt(text, 0, "{")) {
    if (!contains(text, "}")) return truncated("JSON", "a bracket is never closed");
    return noKey(
      'This JSON is no JWK: it has no "kty" in double quotes. Pass the member that holds the key',
    );
  }
  if (hasAt(text, 0, "--")) {
    return truncated("PEM block", "it has no whole BEGIN line for a key or a certificate");
  }
  if (["ssh-", "ecdsa-", "sk-"].some((start) => hasAt(text, 0, start))) {
    return truncated("OpenSSH key", "no base64 follows its type");
  }
  if (looksLikePath(text)) {
    return noKey(
      "No key was found, and this looks like a file's name. Pass the contents of the file, not its path",
    );
  }
  const forms = "No key was found: the input is not PEM, DER, JWK, OpenSSH, did:key or a raw key";
  if (decoded === undefined) return noKey(forms);
  return typeByteFault(decoded) ??
    noKey(`${forms}. As hex or base64 it is ${decoded.length} bytes`);
}

/** Finds the format of an input, and all the keys in it, in time linear in its length. */

import { within } from "../internal/api/base64.ts";
import { isBytes, viewBytes } from "../internal/api/bytes.ts";
import { CryptoError, describe, tagOf } from "../internal/api/errors.ts";
import { isKey } from "../internal/api/key.ts";
import { decodeBase64, decodeHex } from "./base64.ts";
import { Comments } from "./comments.ts";
import { SEQUENCE } from "./der.ts";
import { type Entry, forDerFile, otherEntry, type RawEntry } from "./entry.ts";
import { checkSize, malformed, truncated } from "./errors.ts";
import { readJson, readJwks } from "./jwk.ts";
import { endOfOption, MAGIC, readPrivateFile, readPublicBlob, readPublicLine } from "./openssh.ts";
import { readBlock, readBoundary } from "./pem.ts";
import { readDer } from "./pkcs8.ts";
import { isRawKey, isText } from "./raw.ts";
import type { Secrets } from "./secrets.ts";
import { cleanText, contains, endOfLine, hasAt, isQuote, isSpace, trim } from "./text.ts";

/** A bare key, or at least one entry. */
export type Contents = RawEntry | Entry[];

const PUTTY = /* @__PURE__ */ otherEntry(
  "a PuTTY key",
  "Convert it with: puttygen FILE -O private-openssh-new -o converted",
);

const isWrapping = (character: number) => isSpace(character) || isQuote(character);

/** One pass over the text for PEM blocks, JWKs and OpenSSH lines. Comments and other text are skipped. */
function scan(text: Uint8Array, comments: Comments, secrets: Secrets): Entry[] {
  const entries: Entry[] = [];
  // Other JSON is searched like any text, but its brackets are matched only once.
  let endOfJson = 0;
  // A block may be commented out by its first line alone.
  let beganInComment = false;

  /** Reads what starts at `at`, and says where to go on. */
  function step(at: number): number {
    const endOfComment = comments.endOf(at);
    if (endOfComment !== undefined) {
      beganInComment ||= contains(text.subarray(at, endOfComment), "-BEGIN");
      return endOfComment;
    }
    const boundary = readBoundary(text, at);
    if (boundary !== undefined) {
      if (beganInComment && !boundary.opens) return boundary.end;
      beganInComment = false;
      const { entry, end } = readBlock(text, boundary, secrets);
      if (entry !== undefined) entries.push(entry);
      return end;
    }
    if (at >= endOfJson && (hasAt(text, at, "{") || at === 0 && hasAt(text, at, "["))) {
      const json = readJson(text, at, secrets);
      for (const entry of json.entries) entries.push(entry);
      endOfJson = json.end;
      if (json.entries.length > 0) return json.end;
    }
    const line = readPublicLine(text, at, secrets);
    if (line === undefined) return endOfOption(text, at) ?? at + 1;
    entries.push(line);
    // The rest of the line is a comment, whatever it looks like.
    return endOfLine(text, at);
  }

  for (let at = 0; at < text.length;) at = step(at);
  return entries;
}

/** Why text holds no key. */
function noKey(text: Uint8Array): CryptoError {
  if (text.length === 0) return new CryptoError("invalid-encoding", "The input is empty");
  const hasKey = ["-BEGIN", "ssh-", '"kty"'].some((mark) => contains(text, mark));
  if (hasKey && ["#", "//", ";", "/*", "<!--"].some((mark) => hasAt(text, 0, mark))) {
    return new CryptoError(
      "invalid-encoding",
      "No key was found outside a comment. If the key is meant to be used, remove the comment's mark",
    );
  }
  if (hasAt(text, 0, "{")) {
    return malformed("JWK", 'it is truncated, or has no "kty" in double quotes');
  }
  if (hasAt(text, 0, "--")) {
    return truncated("PEM block", "it has no whole BEGIN line for a key or a certificate");
  }
  return new CryptoError(
    "invalid-encoding",
    "No key was found: the input is truncated, or is not PEM, DER, JWK, OpenSSH or a raw key of " +
      "a known length. Pass the contents of the file, not its path",
  );
}

function readText(source: string | Uint8Array, secrets: Secrets): Contents | CryptoError {
  const { text, isLiteral } = cleanText(source, secrets);
  if (hasAt(text, 0, "PuTTY-User-Key-File")) return [PUTTY];
  const entries = scan(text, new Comments(text, isLiteral), secrets);
  if (entries.length > 0) return entries;

  // Hex or base64 of anything that can be read. Each layer is a quarter shorter, so they add up
  // to four times the input at most.
  const bare = trim(text, isWrapping);
  const hex = decodeHex(bare, secrets);
  const bytes = hex === "invalid" ? decodeBase64(bare, secrets) : hex;
  if (typeof bytes === "string" || bytes.length === 0) return noKey(bare);
  // Any 43 letters are base64 of 32 bytes. Without its padding, a placeholder would be a key.
  const complete = hex !== "invalid" || bytes.length % 3 === 0 || hasAt(bare, bare.length - 1, "=");
  if (complete && isRawKey(bytes)) return readDecoded(bytes, secrets);
  const inner = readFile(bytes, secrets);
  return inner instanceof CryptoError ? noKey(bare) : inner;
}

/** Decoded bytes of a raw key's length are that key, unless they are the text of another. */
function readDecoded(bytes: Uint8Array, secrets: Secrets): Contents {
  let inner: Contents | CryptoError | undefined;
  try {
    if (isText(bytes)) inner = readText(bytes, secrets);
  } catch (error) {
    if (!(error instanceof CryptoError)) throw error;
  }
  if (inner === undefined || inner instanceof CryptoError) return { kind: "raw", bytes };
  if (Array.isArray(inner)) return inner;
  throw new CryptoError(
    "invalid-encoding",
    `The key is encoded twice: the input decodes to ${bytes.length} bytes that are themselves hex ` +
      "or base64 text. Undo one encoding, and pass that text",
  );
}

/**
 * Text can start with "0" too, but has no long-form length after it and no control bytes. That text
 * may be a key, so only the verdict is branched on.
 */
function isDer(bytes: Uint8Array): boolean {
  let binary = within(bytes[1], 0x80, 0xff);
  for (const byte of bytes.subarray(0, 128)) binary |= within(byte, 1, 8);
  return (binary & within(bytes[0], SEQUENCE, SEQUENCE)) !== 0;
}

function readFile(bytes: Uint8Array, secrets: Secrets): Contents | CryptoError {
  if (isDer(bytes)) return [forDerFile(readDer(bytes))];
  if (hasAt(bytes, 0, MAGIC)) return [readPrivateFile(bytes)];
  const isBlob = hasAt(bytes, 0, "\0\0\0") &&
    ["ssh-", "ecdsa-", "sk-"].some((prefix) => hasAt(bytes, 4, prefix));
  return isBlob ? [readPublicBlob(bytes)] : readText(bytes, secrets);
}

function read(data: unknown, secrets: Secrets): Contents | CryptoError {
  if (typeof data === "string") {
    checkSize(data.length);
    return readText(data, secrets);
  }
  if (isBytes(data)) {
    const view = viewBytes(data, "data");
    checkSize(view.length);
    const bytes = secrets.add(view.slice());
    return isRawKey(bytes) && !isText(bytes) ? { kind: "raw", bytes } : readFile(bytes, secrets);
  }
  if (tagOf(data) === "Object" && !isKey(data)) return readJwks(data as object, secrets);
  const given = isKey(data) ? "a key that is already decoded" : describe(data);
  throw new TypeError(`data must be a string, bytes or a JWK object, not ${given}`);
}

/** What `data` holds. The result refers to copies, which `secrets` wipes. */
export function readContents(data: unknown, secrets: Secrets): Contents {
  const contents = read(data, secrets);
  if (contents instanceof CryptoError) throw contents;
  return contents;
}

/** Finds the format of an input, and all the keys in it, in time linear in its length. */

import { isSpace } from "../encoding/ascii.ts";
import { decodeBase64, decodeHex } from "../encoding/digits.ts";
import { within } from "../internal/api/base64.ts";
import { isBytes, viewBytes } from "../internal/api/bytes.ts";
import { CryptoError, describe, tagOf } from "../internal/api/errors.ts";
import { isKey } from "../internal/api/key.ts";
import type { Secrets } from "../internal/api/secrets.ts";
import { SEQUENCE } from "./asn1/der.ts";
import { readBlock, readBoundary } from "./asn1/pem.ts";
import { readDer } from "./asn1/pkcs8.ts";
import { readDid } from "./bare/multikey.ts";
import { hasMark, isRawKey, isText } from "./bare/raw.ts";
import { unmarkedReadings } from "./bare/readings.ts";
import { identifyPutty, identifyText, textFault, typeByteFault } from "./bare/unread.ts";
import { type Entry, forDerFile, type RawEntry } from "./entry.ts";
import { checkSize, truncated } from "./errors.ts";
import { readJson, readJwks } from "./json/jwk.ts";
import { readSolana } from "./json/solana.ts";
import {
  endOfOption,
  MAGIC,
  readPrivateFile,
  readPublicBlob,
  readPublicLine,
} from "./ssh/openssh.ts";
import { cleanText, contains, endOfLine, hasAt, isQuote, trim } from "./text/clean.ts";
import { Comments } from "./text/comments.ts";

/** A bare key, or at least one entry. */
export type Contents = RawEntry | Entry[];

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

function readText(source: string | Uint8Array, secrets: Secrets): Contents | CryptoError {
  const { text, isLiteral } = cleanText(source, secrets), putty = identifyPutty(text);
  const entries = putty ? [putty] : scan(text, new Comments(text, isLiteral), secrets);
  if (entries.length > 0) return entries;
  const bare = trim(text, isWrapping);
  const whole = readSolana(bare, secrets) ?? readDid(bare, secrets) ?? identifyText(bare);
  return whole ? [whole] : readDigits(bare, secrets);
}

/**
 * A raw key in any alphabet, or hex or base64 of anything that can be read. Each layer is a quarter
 * shorter, so they add up to four times the input at most.
 */
function readDigits(text: Uint8Array, secrets: Secrets): Contents | CryptoError {
  const hex = decodeHex(text, secrets);
  const decoded = hex === "invalid" ? decodeBase64(text, secrets) : hex;
  const bytes = typeof decoded === "string" || decoded.length === 0 ? undefined : decoded;
  const isPadded = hasAt(text, text.length - 1, "=");
  const readings = () => isPadded ? [] : unmarkedReadings(text, secrets);
  if (bytes && (hex !== "invalid" || isPadded || bytes.length % 3 === 0) && isRawKey(bytes)) {
    return readDecoded({ kind: "raw", bytes, readings }, secrets);
  }
  // What may be made of a secret is parsed only if it looks like a file.
  const others = readings();
  const isFile = bytes && (others.length === 0 || hasMark(bytes) || isText(bytes));
  const inner = isFile ? readFile(bytes, secrets) : undefined;
  if (inner !== undefined && !(inner instanceof CryptoError)) return inner;
  if (others.length > 0) return { kind: "raw", readings: () => others };
  // DER starts with "30" in hex, and with "M" and one of these in base64.
  const isCutDer = decoded === "truncated" &&
    ["30", "MC", "MD", "ME", "MF", "MG", "MI"].some((start) => hasAt(text, 0, start));
  return isCutDer ? truncated("DER", "its hex or base64 stops short") : textFault(text, bytes);
}

/** Decoded bytes of a raw key's length are that key, unless they are the text of another. */
function readDecoded(raw: Required<RawEntry>, secrets: Secrets): Contents {
  let inner: Contents | CryptoError | undefined;
  try {
    if (isText(raw.bytes)) inner = readText(raw.bytes, secrets);
  } catch (error) {
    if (!(error instanceof CryptoError)) throw error;
  }
  if (Array.isArray(inner)) return inner.some(({ kind }) => kind !== "other") ? inner : raw;
  if (inner === undefined || inner instanceof CryptoError || inner.bytes === undefined) return raw;
  throw new CryptoError(
    "invalid-encoding",
    `The key is encoded twice: the input decodes to ${raw.bytes.length} bytes that are themselves ` +
      "hex or base64 text. Undo one encoding, and pass that text",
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
  const fault = typeByteFault(bytes);
  if (fault !== undefined && !isText(bytes)) return fault;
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

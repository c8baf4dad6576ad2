/** Solana's id.json: a list of 64 numbers, which are an Ed25519 seed and its public key. */

import { isSpace } from "../../encoding/ascii.ts";
import { within } from "../../internal/api/base64.ts";
import type { Secrets } from "../../internal/api/secrets.ts";
import { ED25519 } from "../algorithms.ts";
import type { Entry } from "../entry.ts";
import { malformed, truncated } from "../errors.ts";

const WHAT = "list of numbers";
const OPEN = 0x5b, CLOSE = 0x5d, COMMA = 0x2c;
const LENGTH = 64;

/**
 * The key of a text that starts as a list of numbers. The time shows how many digits each has, as the
 * file's length does in part, and no more.
 */
export function readSolana(text: Uint8Array, secrets: Secrets): Entry | undefined {
  let at = 1;
  const isDigit = () => within(text[at] ?? 0, 0x30, 0x39) !== 0;
  const skipSpace = () => {
    while (isSpace(text[at])) at++;
  };
  skipSpace();
  if (text[0] !== OPEN || !isDigit()) return undefined;

  const bytes = secrets.alloc(LENGTH);
  let count = 0;
  do {
    skipSpace();
    const start = at;
    let value = 0;
    while (at < start + 4 && isDigit()) value = 10 * value + text[at++] - 0x30;
    const end = at;
    skipSpace();
    if (at >= text.length) throw truncated(WHAT, "its bracket is never closed");
    if (end === start || value > 0xff || text[at] !== COMMA && text[at] !== CLOSE) {
      throw malformed(WHAT, `item ${count + 1} is not a whole number from 0 to 255`);
    }
    if (count < LENGTH) bytes[count] = value;
    count++;
  } while (text[at++] === COMMA);
  if (at < text.length) throw malformed(WHAT, "more follows its end");
  if (count !== LENGTH) {
    throw malformed(
      WHAT,
      `it has ${count}, where Solana's key file has ${LENGTH}. For a raw key, pass a Uint8Array`,
    );
  }
  const [seed, publicKey] = [bytes.subarray(0, 32), bytes.subarray(32)];
  return { kind: "key", type: "private", profile: ED25519, seed, publicKeys: [publicKey] };
}

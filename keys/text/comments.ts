/**
 * Finds the comments around keys, so that one that was commented out is never read.
 *
 * The hard part is where a comment ends. `\n` may be an escaped line break, or a backslash and an n,
 * as in `CORP\nancy`. It counts as a break only where the text shows that its lines are escaped.
 */

import { isSpace, SPACE } from "../../encoding/ascii.ts";
import {
  BACKSLASH,
  CONTINUED,
  endOfLine,
  ESCAPED,
  hasAt,
  isLineBreak,
  isQuote,
  QUOTE,
} from "./clean.ts";

/** sshd takes no key from a revoked line either. */
const LINE_MARKS = ["#", ";", "@revoked"];
/** These count after other text too. */
const TRAILING_MARKS = ["# ", "// "];
const BRACKETS = [["/*", "*/"], ["<!--", "-->"]] as const;

/** How a line of a key file starts, where the line before it was a comment. */
const LINE_STARTS = ["-----BEGIN", "---- BEGIN", "ssh-", "{", "#"];

export class Comments {
  readonly #text: Uint8Array;
  readonly #isLiteral: boolean;
  readonly #isOneLine: boolean;
  /** Brackets that never close. */
  readonly #unclosed = new Set<string>();
  /** The kind of break that began this line, and so may end it. */
  #level = CONTINUED;
  #atStart = true;
  #quoted = false;

  /** `isLiteral` says that the text was one string, whose inner quotes are no longer escaped. */
  constructor(text: Uint8Array, isLiteral: boolean) {
    this.#text = text;
    this.#isLiteral = isLiteral;
    this.#isOneLine = endOfLine(text, 0, CONTINUED) === text.length;
  }

  /** Where the comment that starts at `at` ends, if one does. Ask in order, outside of keys. */
  endOf(at: number): number | undefined {
    const text = this.#text, character = text[at];
    if (isLineBreak(character)) {
      this.#level = Math.max(character, CONTINUED);
      this.#atStart = true;
      this.#quoted &&= character >= ESCAPED;
    }
    if (character === QUOTE && text[at - 1] !== BACKSLASH) this.#quoted = !this.#quoted;
    if (isSpace(character) || isQuote(character)) return undefined;

    const atStart = this.#atStart;
    this.#atStart = false;
    if (!atStart && !isSpace(text[at - 1]) && !isQuote(text[at - 1])) return undefined;
    const has = (mark: string) => hasAt(text, at, mark);
    // Base64 can start with "//" too, so ask first whether the line can be a secret's digits.
    const isComment = atStart && (LINE_MARKS.some(has) || this.#hasWords(at) && has("//")) ||
      TRAILING_MARKS.some(has);
    if (isComment) return this.#endOfLineComment(at);
    const brackets = BRACKETS.find(([open]) => has(open));
    return brackets && this.#endOfBrackets(at + brackets[0].length, brackets[1]);
  }

  #hasWords(at: number): boolean {
    const line = this.#text.subarray(at, endOfLine(this.#text, at));
    return line.some((character) => character === SPACE || character === 0x7b);
  }

  #endOfBrackets(at: number, close: string): number | undefined {
    for (; at < this.#text.length && !this.#unclosed.has(close); at++) {
      if (hasAt(this.#text, at, close)) return at + close.length;
    }
    this.#unclosed.add(close);
    return undefined;
  }

  #endOfLineComment(start: number): number {
    const text = this.#text, escaped = Math.max(this.#level, ESCAPED);
    if (this.#quoted && !this.#isLiteral) {
      // In a string among other text, it ends with the string if that closes on this line.
      let at = start;
      while (at < text.length && !isLineBreak(text[at], this.#level)) {
        if (text[at] === QUOTE) return endOfLine(text.subarray(0, at), start, escaped);
        at += text[at] === BACKSLASH ? 2 : 1;
      }
    }
    const isEscaped = this.#level === CONTINUED && this.#isOneLine && (
      isQuote(text[text.length - 1]) && (isQuote(text[0]) || isQuote(text[start - 1])) ||
      start === 0 && this.#leadsToKey()
    );
    return endOfLine(text, start, isEscaped ? escaped : this.#level);
  }

  /** Whether the first line is mere words, with no value in it, and a key file's line comes next. */
  #leadsToKey(): boolean {
    const text = this.#text;
    let at = endOfLine(text, 0);
    if (text.subarray(0, at).some((character) => isQuote(character) || character === 0x3d)) {
      return false;
    }
    while (isLineBreak(text[at])) at++;
    return LINE_STARTS.some((start) => hasAt(text, at, start));
  }
}

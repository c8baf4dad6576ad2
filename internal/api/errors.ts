/** Why an operation failed. Programs may rely on a code; the message is for people. */
export type ErrorCode =
  | "invalid-length"
  | "invalid-key"
  | "invalid-encoding"
  | "invalid-argument"
  | "invalid-signature"
  | "no-seed"
  | "destroyed"
  | "password-required"
  | "decryption-failed"
  | "unsupported"
  | "no-randomness"
  | "too-large"
  | "self-test-failed";

/**
 * Every failure but a wrong argument type, which is a `TypeError`. The message names the cause and
 * holds no secret.
 */
export class CryptoError extends Error {
  /** Always `"CryptoError"`. */
  override readonly name: "CryptoError" = "CryptoError";
  /** Why the operation failed. */
  readonly code: ErrorCode;

  /** Makes an error with a code, a message and, optionally, the error that led to it. */
  constructor(code: ErrorCode, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
  }
}

/** The built-in kind of a value, in any realm: "Object", "ArrayBuffer", "String". */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** Names a value's type for a message. Never its content, which may be a secret. */
export function describe(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  const tag = tagOf(value);
  const kind = typeof value === "object" && tag !== "Object" ? tag : typeof value;
  return `${/^[AEIOaeio]/.test(kind) ? "an" : "a"} ${kind}`;
}

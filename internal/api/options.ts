import { EMPTY, isBytes, viewBytes } from "./bytes.ts";
import { CryptoError, describe, tagOf } from "./errors.ts";

const NONE = {};

function listOf(names: readonly string[]): string {
  return names.map((name) => `"${name}"`).join(", ");
}

/**
 * Copies the options that `operation` knows, reading each getter once, and refuses any other:
 * a dropped `context` must never pass in silence. An option set to `undefined` is absent.
 */
export function readOptions<Name extends string>(
  options: unknown,
  names: readonly Name[],
  operation: string,
): { readonly [_ in Name]?: unknown } {
  if (options === undefined) return NONE;
  if (tagOf(options) !== "Object" || isBytes(options)) {
    throw new CryptoError(
      "invalid-argument",
      `${operation} takes its options as an object, { ${names.join(", ")} }, ` +
        `not as ${describe(options)}`,
    );
  }
  const given = options as Record<string, unknown>;
  for (const name in given) {
    if (names.includes(name as Name) || given[name] === undefined) continue;
    throw new CryptoError(
      "invalid-argument",
      `${operation} has no option "${name}"; it takes ${listOf(names) || "none"}`,
    );
  }
  const known: { [_ in Name]?: unknown } = {};
  for (const name of names) known[name] = given[name];
  return known;
}

/** One of a few strings. The message leaves the value out: it could be a misplaced secret. */
export function readChoice<Choice extends string>(
  value: unknown,
  name: string,
  choices: readonly Choice[],
): Choice {
  if (choices.includes(value as Choice)) return value as Choice;
  throw new CryptoError("invalid-argument", `${name} must be one of ${listOf(choices)}`);
}

export function readFlag(value: unknown, name: string): boolean | undefined {
  if (value === undefined || typeof value === "boolean") return value;
  throw new TypeError(`${name} must be true or false, not ${describe(value)}`);
}

/** A whole number from `min` to `max`. Above `max` is `too-large`. */
export function readInteger(value: unknown, name: string, min: number, max: number): number {
  if (typeof value !== "number" && value !== undefined) {
    throw new TypeError(`${name} must be a number, not ${describe(value)}`);
  }
  if (value === undefined || !Number.isInteger(value) || value < min) {
    throw new CryptoError(
      "invalid-argument",
      `${name} must be a whole number of at least ${min}, not ${value}`,
    );
  }
  if (value > max) throw new CryptoError("too-large", `${name} is at most ${max}, not ${value}`);
  return value;
}

/** Optional bytes, as a view: absent means empty. */
export function readOptionalBytes(value: unknown, name: string): Uint8Array {
  return value === undefined ? EMPTY : viewBytes(value, name);
}

/** A copy of a signature's context. RFC 8032 and FIPS 204 both give its length one byte. */
export function readContext(value: unknown): Uint8Array {
  if (value === undefined) return EMPTY;
  const context = viewBytes(value, "context");
  if (context.length <= 255) return context.slice();
  throw new CryptoError("invalid-argument", `context is at most 255 bytes, not ${context.length}`);
}

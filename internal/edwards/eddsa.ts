/** The key objects of Ed25519 and Ed448: they read the arguments and choose the variant. */

import { refuseSurplus } from "../api/arguments.ts";
import { type Bytes, concat, EMPTY, type OwnedBytes, viewBytes, viewExact } from "../api/bytes.ts";
import { CryptoError } from "../api/errors.ts";
import { BasePrivateKey, BasePublicKey, dataOf, secretOf } from "../api/key.ts";
import { readChoice, readContext, readFlag, readOptions } from "../api/options.ts";
import type { ChallengeInput } from "./challenge.ts";
import type { SchemeParameters } from "./scheme.ts";
import type { EdDsaSecret } from "./secret.ts";
import { type Rules, STRICT, Verifier } from "./verifier.ts";

export interface EdDsa<Name extends string = string> extends SchemeParameters<Name> {
  /** The text that starts dom2 or dom4. */
  readonly domText: Uint8Array;
  /** Whether dom is left out for a whole message with no context, as in plain Ed25519. */
  readonly omitsPlainDom: boolean;
  /** The name of PH. */
  readonly prehash: string;
  /** The values of the `rules` option, if there is a choice. */
  readonly rules?: Readonly<Record<string, Rules>>;
}

/** PH gives this much on both curves. */
const DIGEST_BYTES = 64;

const SIGN_OPTIONS = ["context", "deterministic"] as const;
const SIGN_DIGEST_OPTIONS = ["context", "deterministic", "hash"] as const;
const VERIFY_OPTIONS = ["context", "rules"] as const;
const VERIFY_DIGEST_OPTIONS = ["context", "rules", "hash"] as const;

/** RFC 8032, section 2. */
export function dom({ domText }: EdDsa, phflag: number, context: Uint8Array): Uint8Array {
  return concat(domText, Uint8Array.of(phflag, context.length), context);
}

export function readMessage(
  scheme: EdDsa,
  A: Uint8Array,
  message: unknown,
  options: { readonly context?: unknown },
): ChallengeInput {
  const context = readContext(options.context);
  return {
    dom: context.length === 0 && scheme.omitsPlainDom ? EMPTY : dom(scheme, 0, context),
    A,
    M: viewBytes(message, "message"),
  };
}

function readDigest(
  scheme: EdDsa,
  A: Uint8Array,
  digest: unknown,
  options: { readonly context?: unknown; readonly hash?: unknown },
): ChallengeInput {
  const { name, prehash } = scheme;
  if (options.hash !== undefined) readChoice(options.hash, `${name} hash`, [prehash]);
  return {
    dom: dom(scheme, 1, readContext(options.context)),
    A,
    M: viewExact(digest, `${prehash} digest`, DIGEST_BYTES),
  };
}

export function readRules({ name, rules }: EdDsa, value: unknown): Rules {
  if (value === undefined) return STRICT;
  if (rules !== undefined) return rules[readChoice(value, "rules", Object.keys(rules))];
  throw new CryptoError("invalid-argument", `${name} has no option "rules": it is Ed25519's alone`);
}

export function checkDeterministic(name: string, value: unknown): void {
  if (readFlag(value, "deterministic") !== false) return;
  throw new CryptoError(
    "invalid-argument",
    `${name} is always deterministic: it has no hedged mode`,
  );
}

export class EdDsaPublicKey<Name extends string = string> extends BasePublicKey<Name, Verifier> {
  readonly #scheme: EdDsa<Name>;

  constructor(scheme: EdDsa<Name>, verifier: Verifier) {
    super(scheme.name, verifier);
    this.#scheme = scheme;
  }

  verify(message: Bytes, signature: Bytes, options?: unknown): boolean {
    refuseSurplus(arguments, 3, "verify");
    const given = readOptions(options, VERIFY_OPTIONS, "verify");
    const input = readMessage(this.#scheme, dataOf(this).bytes, message, given);
    return this.#verify(input, signature, given.rules);
  }

  verifyDigest(digest: Bytes, signature: Bytes, options?: unknown): boolean {
    refuseSurplus(arguments, 3, "verifyDigest");
    const given = readOptions(options, VERIFY_DIGEST_OPTIONS, "verifyDigest");
    const input = readDigest(this.#scheme, dataOf(this).bytes, digest, given);
    return this.#verify(input, signature, given.rules);
  }

  #verify(input: ChallengeInput, signature: Bytes, rules: unknown): boolean {
    const bytes = viewBytes(signature, "signature");
    return dataOf(this).verify(readRules(this.#scheme, rules), input, bytes);
  }
}

/** The verifier of `value`, if it is a public key of the algorithm `name`. */
export function verifierOf(value: unknown, name: string): Verifier | undefined {
  return value instanceof EdDsaPublicKey && value.algorithm === name ? dataOf(value) : undefined;
}

export class EdDsaPrivateKey<Name extends string = string>
  extends BasePrivateKey<Name, EdDsaSecret, EdDsaPublicKey<Name>> {
  readonly #scheme: EdDsa<Name>;

  constructor(scheme: EdDsa<Name>, secret: EdDsaSecret) {
    super(new EdDsaPublicKey(scheme, new Verifier(scheme.curve, secret.publicBytes)), secret);
    this.#scheme = scheme;
  }

  sign(message: Bytes, options?: unknown): OwnedBytes {
    refuseSurplus(arguments, 2, "sign");
    const given = readOptions(options, SIGN_OPTIONS, "sign");
    const input = readMessage(this.#scheme, dataOf(this.publicKey).bytes, message, given);
    return this.#sign(input, given.deterministic);
  }

  signDigest(digest: Bytes, options?: unknown): OwnedBytes {
    refuseSurplus(arguments, 2, "signDigest");
    const given = readOptions(options, SIGN_DIGEST_OPTIONS, "signDigest");
    const input = readDigest(this.#scheme, dataOf(this.publicKey).bytes, digest, given);
    return this.#sign(input, given.deterministic);
  }

  #sign(input: ChallengeInput, deterministic: unknown): OwnedBytes {
    checkDeterministic(this.#scheme.name, deterministic);
    return secretOf(this).sign(input);
  }
}

/** The key objects of Ed25519 and Ed448: they read the arguments and choose the variant. */

import { type Bytes, concat, EMPTY, type OwnedBytes, viewBytes, viewExact } from "../api/bytes.ts";
import { CryptoError } from "../api/errors.ts";
import { BasePrivateKey, BasePublicKey } from "../api/key.ts";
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
function dom({ domText }: EdDsa, phflag: number, context: Uint8Array): Uint8Array {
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

export class EdDsaPublicKey<Name extends string = string> extends BasePublicKey<Name> {
  readonly #scheme: EdDsa<Name>;
  readonly #verifier: Verifier;

  constructor(scheme: EdDsa<Name>, verifier: Verifier) {
    super(scheme.name, verifier.bytes);
    this.#scheme = scheme;
    this.#verifier = verifier;
  }

  /** The verifier of `value`, if it is a public key of the algorithm `name`. */
  static verifierOf(value: unknown, name: string): Verifier | undefined {
    const matches = value instanceof EdDsaPublicKey && value.#scheme.name === name;
    return matches ? value.#verifier : undefined;
  }

  verify(message: Bytes, signature: Bytes, options?: unknown): boolean {
    const given = readOptions(options, VERIFY_OPTIONS, "verify");
    const input = readMessage(this.#scheme, this.#verifier.bytes, message, given);
    return this.#verify(input, signature, given.rules);
  }

  verifyDigest(digest: Bytes, signature: Bytes, options?: unknown): boolean {
    const given = readOptions(options, VERIFY_DIGEST_OPTIONS, "verifyDigest");
    const input = readDigest(this.#scheme, this.#verifier.bytes, digest, given);
    return this.#verify(input, signature, given.rules);
  }

  #verify(input: ChallengeInput, signature: Bytes, rules: unknown): boolean {
    const bytes = viewBytes(signature, "signature");
    return this.#verifier.verify(readRules(this.#scheme, rules), input, bytes);
  }
}

export class EdDsaPrivateKey<Name extends string = string>
  extends BasePrivateKey<Name, EdDsaSecret> {
  readonly publicKey: EdDsaPublicKey<Name>;
  readonly #scheme: EdDsa<Name>;
  /** Not read from `publicKey`, which plain JavaScript could replace. */
  readonly #publicBytes: Uint8Array;

  constructor(scheme: EdDsa<Name>, secret: EdDsaSecret) {
    super(scheme.name, secret);
    this.publicKey = new EdDsaPublicKey(scheme, new Verifier(scheme.curve, secret.publicBytes));
    this.#scheme = scheme;
    this.#publicBytes = secret.publicBytes;
  }

  sign(message: Bytes, options?: unknown): OwnedBytes {
    const given = readOptions(options, SIGN_OPTIONS, "sign");
    const input = readMessage(this.#scheme, this.#publicBytes, message, given);
    return this.#sign(input, given.deterministic);
  }

  signDigest(digest: Bytes, options?: unknown): OwnedBytes {
    const given = readOptions(options, SIGN_DIGEST_OPTIONS, "signDigest");
    const input = readDigest(this.#scheme, this.#publicBytes, digest, given);
    return this.#sign(input, given.deterministic);
  }

  #sign(input: ChallengeInput, deterministic: unknown): OwnedBytes {
    checkDeterministic(this.#scheme.name, deterministic);
    return BasePrivateKey.secretOf<EdDsaSecret>(this).sign(input);
  }
}

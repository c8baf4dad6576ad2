/** `verifyBatch`: reads the items, and checks them a chunk at a time. */

import { equalBytes, isBytes, type OwnedBytes, viewBytes } from "../internal/api/bytes.ts";
import { challenge } from "../internal/edwards/challenge.ts";
import { inGroup } from "../internal/edwards/curve.ts";
import { CURVE25519 } from "../internal/edwards/curve25519.ts";
import { EdDsaPublicKey, readMessage, readRules } from "../internal/edwards/eddsa.ts";
import { type Rules, Verifier } from "../internal/edwards/verifier.ts";
import { describe } from "../internal/api/errors.ts";
import { wrongKey } from "../internal/api/key.ts";
import { readOptions } from "../internal/api/options.ts";
import { randomBytes } from "../internal/runtime/random.ts";
import {
  checkAlone,
  checkTogether,
  type Claim,
  CLAIM_BYTES,
  FEW_CLAIMS,
  MOST_CLAIMS,
  withAllowedSigners,
} from "./claims.ts";
import { ED25519 } from "./parameters.ts";
import type { BatchItem, BatchResult } from "./types.ts";

const ITEM_FIELDS = ["publicKey", "message", "signature", "context"] as const;

/** A signer's table is quicker than a batch, unless this many of its claims share one term. */
const BEATS_TABLE = 16;

/** Without randomness there are no weights, but verifying must still work. */
function randomnessIfAny(): OwnedBytes | undefined {
  try {
    return randomBytes(32);
  } catch {
    return undefined;
  }
}

function worthBatching(claims: readonly Claim[]): Claim[] {
  const counts = new Map<Verifier, number>();
  for (const { signer } of claims) counts.set(signer, (counts.get(signer) ?? 0) + 1);
  return claims.filter(({ signer }) => !signer.hasTable || counts.get(signer)! >= BEATS_TABLE);
}

class Chunk {
  readonly #claims: Claim[] = [];
  readonly #rules: Rules;
  /** By their first bytes, so that a signer who recurs is decoded once and costs one term. */
  readonly #signers = new Map<number, Verifier>();

  constructor(rules: Rules) {
    this.#rules = rules;
  }

  /** Adds the item's claim, unless it is plainly false. Nothing of the caller's is kept. */
  read(item: unknown, index: number): void {
    if (typeof item !== "object" || item === null) {
      throw new TypeError(`Item ${index} of the batch must be an object, not ${describe(item)}`);
    }
    const fields = readOptions(item, ITEM_FIELDS, "An item of verifyBatch");
    const signer = this.#readSigner(fields.publicKey);
    const statement = readMessage(ED25519, signer.bytes, fields.message, fields);
    const signature = viewBytes(fields.signature, "signature");
    if (signer.bytes.length !== 32 || signature.length !== 64) return;
    inGroup(CURVE25519, (group) => {
      const { scratch } = group;
      const R = scratch.alloc(CLAIM_BYTES);
      scratch.write(R, signature);
      if (!group.isReducedVartime(R + 32)) return;
      scratch.copy(R + 64, challenge(group, statement, R), 32);
      this.#claims.push({ index, signer, bytes: scratch.take(R, CLAIM_BYTES) });
    });
  }

  /** Sets `valid` for each claim that holds. */
  settle(valid: boolean[]): void {
    const rules = this.#rules;
    const claims = inGroup(CURVE25519, (group) => withAllowedSigners(group, rules, this.#claims));
    // Weights would hide torsion, so the cofactorless equation cannot be batched.
    const together = rules.cofactored ? worthBatching(claims) : [];
    const randomness = together.length > FEW_CLAIMS ? randomnessIfAny() : undefined;
    const alone = new Set(claims);
    inGroup(CURVE25519, (group) => {
      if (randomness !== undefined) {
        for (const claim of together) alone.delete(claim);
        for (const { index } of checkTogether(group, rules, together, randomness)) {
          valid[index] = true;
        }
      }
      for (const claim of alone) valid[claim.index] = checkAlone(group, rules, claim);
    });
  }

  #readSigner(publicKey: unknown): Verifier {
    let signer = EdDsaPublicKey.verifierOf(publicKey, "Ed25519");
    if (signer === undefined) {
      if (!isBytes(publicKey)) {
        throw wrongKey(publicKey, "publicKey", "an Ed25519 public key or its bytes");
      }
      signer = new Verifier(CURVE25519, viewBytes(publicKey, "publicKey").slice());
    }
    const { bytes } = signer;
    const tag = bytes[0] | bytes[1] << 8 | bytes[2] << 16;
    const known = this.#signers.get(tag);
    if (known !== undefined && equalBytes(known.bytes, bytes)) return known;
    this.#signers.set(tag, signer);
    return signer;
  }
}

export function verifyBatch(items: Iterable<BatchItem>, options?: unknown): BatchResult {
  const rules = readRules(ED25519, readOptions(options, ["rules"], "verifyBatch").rules);
  if (typeof items !== "object" || typeof items?.[Symbol.iterator] !== "function") {
    throw new TypeError(`items must be an array or another iterable, not ${describe(items)}`);
  }
  const valid: boolean[] = [];
  let chunk = new Chunk(rules);
  for (const item of items) {
    chunk.read(item, valid.length);
    if (valid.push(false) % MOST_CLAIMS === 0) {
      chunk.settle(valid);
      chunk = new Chunk(rules);
    }
  }
  chunk.settle(valid);
  return { allValid: !valid.includes(false), valid };
}

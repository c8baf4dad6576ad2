/**
 * Checks many cofactored equations at once. With a random weight z for each, the residue
 * Σ z·([S]B − [k]A − R) has small order if all hold, and otherwise with probability 2⁻¹²⁸.
 */

import type { Group } from "../internal/edwards/curve.ts";
import { allowsEncoding, type Rules, type Verifier } from "../internal/edwards/verifier.ts";
import type { Ed25519Kernels } from "../internal/kernels/ed25519/contract.ts";
import { MULTI_MUL_POINTS } from "../internal/kernels/edwards/contract.ts";
import { after, type Offset } from "../internal/runtime/offset.ts";

/** The group equation of one signature (RFC 8032, section 5.1.7), whose S is reduced. */
export interface Equation {
  readonly index: number;
  readonly verifier: Verifier;
  /** R ‖ S ‖ k. */
  readonly bytes: Uint8Array;
}

/** An equation in scratch memory, with R decoded. */
interface Term {
  readonly equation: Equation;
  readonly R: Offset;
  readonly S: Offset;
  readonly k: Offset;
  readonly z: Offset;
}

export const EQUATION_BYTES = 96;
/** Each brings two points. */
export const MOST_EQUATIONS = MULTI_MUL_POINTS >> 1;
/** Up to this many are as quick to check one by one. */
export const FEW_EQUATIONS = 3;

/* Costs, where each term of a residue costs 1. */
const RESIDUE_COST = 3;
const ALONE_COST = 2;

const WEIGHT_BYTES = 16;

/** For an allowed key. */
export function checkAlone(group: Group, rules: Rules, { verifier, bytes }: Equation): boolean {
  const { scratch } = group;
  const mark = scratch.mark();
  const R = scratch.put(bytes);
  const holds = verifier.equationHolds(group, rules, R, after(R, 64));
  scratch.release(mark);
  return holds;
}

/** Decodes the first 32 bytes of each array, all at once, and hands over each point and result. */
function decodeAll(
  { kernels, scratch }: Group<Ed25519Kernels>,
  arrays: readonly Uint8Array[],
  use: (i: number, point: Offset, encoding: number) => void,
): void {
  const count = arrays.length;
  const pointBytes = kernels.pointBytes();
  const points = scratch.alloc(count * pointBytes);
  const results = scratch.alloc(count);
  // Each array overwrites the tail of the last, and the tail of the very last needs room.
  const encodings = scratch.alloc(32 * count + EQUATION_BYTES);
  arrays.forEach((bytes, i) => scratch.write(after(encodings, 32 * i), bytes));
  kernels.pointsDecodeVartime(points, results, encodings, count);
  for (let i = 0; i < count; i++) use(i, after(points, i * pointBytes), scratch.bytes[results + i]);
}

/** Leaves out the equations whose key is not allowed. */
export function withAllowedKeys(
  group: Group<Ed25519Kernels>,
  rules: Rules,
  equations: readonly Equation[],
): Equation[] {
  const { kernels, scratch } = group;
  const mark = scratch.mark();
  const fresh = [...new Set(equations.map(({ verifier }) => verifier))].filter((one) =>
    !one.isDecoded
  );
  decodeAll(group, fresh.map(({ bytes }) => bytes), (i, point, encoding) => {
    fresh[i].load(group, (A) => {
      scratch.copy(A, point, kernels.pointBytes());
      return encoding;
    });
  });
  scratch.release(mark);
  return equations.filter(({ verifier }) => verifier.isAllowed(group, rules));
}

/** Leaves out the equations whose R is not allowed. */
function loadTerms(
  group: Group<Ed25519Kernels>,
  rules: Rules,
  equations: readonly Equation[],
): Term[] {
  const { scratch } = group;
  const terms: Term[] = [];
  decodeAll(group, equations.map(({ bytes }) => bytes), (i, R, encoding) => {
    if (!allowsEncoding(rules, encoding)) return;
    const bytes = scratch.put(equations[i].bytes);
    terms.push({
      equation: equations[i],
      R,
      S: after(bytes, 32),
      k: after(bytes, 64),
      z: scratch.alloc(32),
    });
  });
  return terms;
}

/**
 * The weights are hashed from the randomness and every S and k, which binds R, A and the message.
 * So a forger cannot foresee them even if `getRandomValues` is a poor polyfill.
 */
function drawWeights(group: Group, terms: readonly Term[], randomness: Uint8Array): void {
  const { scratch } = group;
  const transcript = group.hash().absorbBytes(randomness);
  for (const { S, k } of terms) transcript.absorb(S, 32).absorb(k, 32);
  const seed = transcript.digest(64);
  const block = scratch.alloc(64);
  const mark = scratch.mark();
  terms.forEach(({ z }, i) => {
    // Four weights to a block. i is below 256.
    if ((i & 3) === 0) {
      scratch.bytes[seed + 63] = i;
      group.hash().absorb(seed, 64).output(block, 64);
      scratch.release(mark);
    }
    scratch.copy(z, after(block, (i & 3) * WEIGHT_BYTES), WEIGHT_BYTES);
  });
}

/** Gives [Σ z·S]B − Σ [z]R − Σ [Σ z·k]A, with one term for each key. */
function residueOf(group: Group<Ed25519Kernels>, terms: readonly Term[]): Offset {
  const { kernels, scratch } = group;
  const residue = group.allocPoint();
  const mark = scratch.mark();
  const s = scratch.alloc(32);
  const next = scratch.alloc(32);
  const accumulate = (sum: Offset, z: Offset, scalar: Offset) => {
    kernels.scalarMulAdd(next, z, scalar, sum);
    scratch.copy(sum, next, 32);
  };

  const pointBytes = kernels.pointBytes();
  const scalars = scratch.alloc(2 * terms.length * 32);
  const points = scratch.alloc(2 * terms.length * pointBytes);
  let count = 0;
  const append = (point: Offset) => {
    scratch.copy(after(points, count * pointBytes), point, pointBytes);
    return after(scalars, 32 * count++);
  };

  const weightOf = new Map<Verifier, Offset>();
  for (const { R, z } of terms) scratch.copy(append(R), z, WEIGHT_BYTES);
  for (const { equation: { verifier }, S, k, z } of terms) {
    if (!weightOf.has(verifier)) {
      const top = scratch.mark();
      weightOf.set(verifier, append(verifier.load(group)));
      scratch.release(top);
    }
    accumulate(weightOf.get(verifier)!, z, k);
    accumulate(s, z, S);
  }
  const work = scratch.alloc(kernels.multiMulWorkBytes(count));
  kernels.multiMulVartime(residue, s, scalars, points, count, work);
  scratch.release(mark);
  return residue;
}

/**
 * Gives the equations that hold, of at most `MOST_EQUATIONS` with allowed keys.
 *
 * A failed range is halved, and one residue gives both halves'. That finds a few bad equations
 * quickly but would be ruinous if most were bad, so it runs on credit: it starts with enough for
 * one descent, and each equation that it clears earns what checking that equation alone would have cost.
 */
export function checkTogether(
  group: Group<Ed25519Kernels>,
  rules: Rules,
  equations: readonly Equation[],
  randomness: Uint8Array,
): Equation[] {
  const { kernels, scratch } = group;
  const all = loadTerms(group, rules, equations);
  if (all.length === 0) return [];
  drawWeights(group, all, randomness);
  const held: Equation[] = [];
  let credit = all.length + 4 * RESIDUE_COST;

  function search(terms: readonly Term[], residue: Offset): void {
    const half = terms.length >> 1;
    if (kernels.pointHasSmallOrderVartime(residue) === 1) {
      for (const { equation } of terms) held.push(equation);
      credit += terms.length * ALONE_COST;
    } else if (terms.length <= FEW_EQUATIONS || credit < half + RESIDUE_COST) {
      for (const { equation } of terms) if (checkAlone(group, rules, equation)) held.push(equation);
    } else {
      credit -= half + RESIDUE_COST;
      const mark = scratch.mark();
      const first = residueOf(group, terms.slice(0, half));
      const second = group.allocPoint();
      kernels.pointSubVartime(second, residue, first);
      const halves = [[terms.slice(0, half), first], [terms.slice(half), second]] as const;
      // A half that holds goes first, as it earns credit for the other.
      const start = kernels.pointHasSmallOrderVartime(second);
      search(...halves[start]);
      search(...halves[1 - start]);
      scratch.release(mark);
    }
  }

  search(all, residueOf(group, all));
  return held;
}

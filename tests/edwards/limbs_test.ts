/** The limb arithmetic of the TypeScript kernels never rounds. WebAssembly has no part in this. */

import assert from "node:assert/strict";
import * as constants25519 from "../../internal/kernels/ed25519/constants.ts";
import { LIMBS as LIMBS25519 } from "../../internal/kernels/ed25519/field.ts";
import { PARAMETERS as PARAMETERS25519 } from "../../internal/kernels/ed25519/parameters.ts";
import * as constants448 from "../../internal/kernels/ed448/constants.ts";
import { LIMBS as LIMBS448 } from "../../internal/kernels/ed448/field.ts";
import { PARAMETERS as PARAMETERS448 } from "../../internal/kernels/ed448/parameters.ts";
import { edwardsKernels } from "../../internal/kernels/edwards/eddsa.ts";
import { partsOf } from "../../internal/kernels/edwards/exports.ts";
import { type Element, Field, type Limbs } from "../../internal/kernels/edwards/field.ts";
import { xdhKernels } from "../../internal/kernels/edwards/xdh.ts";
import { f64, typescriptScratch } from "../../internal/runtime/memory.ts";
import { Seeded } from "../support/seeded.ts";
import { L25519, L448, mod, P25519, P448, toBytes, toInteger } from "./integers.ts";
import { type Bound, exactly, WorstCase } from "./worst_case.ts";

/** The two figures of internal/kernels/edwards/field.ts. */
const SLACK = 1.04;
const MAX_PRODUCT = 8;

const CURVES = [
  { name: "25519", limbs: LIMBS25519, curve: PARAMETERS25519, p: P25519, L: L25519, bits: 49.4 },
  { name: "448", limbs: LIMBS448, curve: PARAMETERS448, p: P448, L: L448, bits: 49.7 },
];

/** Where each limb lies, the weight that it is held at, and its largest size at magnitude 1. */
function layout({ count, bits, span }: Limbs) {
  const position = (i: number) => Math.ceil(i * bits / count);
  return Array.from({ length: count }, (_, i) => ({
    position: position(i),
    weight: 2 ** (position(i) % span),
    most: Math.floor(SLACK * 2 ** (position(i + 1) - position(i) - 1)),
  }));
}

const slot = (element: string, i: number) => i === 0 ? `F[${element}]` : `F[${element}+${i}]`;

/**
 * Proves a product exact for the magnitudes m and n, and gives the bits that it needs. With no
 * routine, it proves the carry of an element of magnitude m.
 */
function propagate(limbs: Limbs, routine: Limbs["mul"] | undefined, m: number, n = 0): number {
  const shape = layout(limbs);
  const element = (name: string, magnitude: number) =>
    shape.map(({ weight, most }, i): [string, Bound] => [
      slot(name, i),
      { size: magnitude * most * weight, grain: weight },
    ]);
  const machine = new WorstCase([
    ["WRAP", exactly(19 * 2 ** -255)],
    ["DOWN", exactly(2 ** -224)],
    ...element("a", m),
    ...element("b", n),
  ]);
  const { values } = machine;
  if (routine) machine.run(routine);
  shape.forEach((_, i) => values.set(slot("x", i), values.get(slot(routine ? "out" : "a", i))!));
  machine.run(limbs.carry);
  shape.forEach(({ weight, most }, i) => {
    const { size, grain } = values.get(slot("x", i))!;
    assert.ok(size <= most * weight && grain >= weight, `limb ${i} is not at magnitude 1`);
  });
  return machine.bits;
}

/** A field that follows the magnitude of each element, and notes the largest product and carry. */
class TracedField extends Field {
  largestProduct = 0;
  largestCarry = 0;
  readonly #magnitudes = new Map<Element, number>();

  constructor(limbs: Limbs, p: Uint8Array) {
    super({
      ...limbs,
      carry: (x) => (this.#carry(x), limbs.carry(x)),
      mul: (out, a, b) => (this.#multiply(out, a, b), limbs.mul(out, a, b)),
      square: (out, a) => (this.#multiply(out, a, a), limbs.square(out, a)),
    }, p);
  }

  magnitude(x: Element): number {
    return this.#magnitudes.get(x) ?? 1;
  }

  #carry(x: Element): void {
    this.largestCarry = Math.max(this.largestCarry, this.magnitude(x));
    this.#magnitudes.set(x, 1);
  }

  #multiply(out: Element, a: Element, b: Element): void {
    this.largestProduct = Math.max(this.largestProduct, this.magnitude(a) * this.magnitude(b));
    this.#magnitudes.set(out, 1);
  }

  #add(outputs: Element[], a: Element, k: number, b: Element): void {
    const magnitude = this.magnitude(a) + Math.abs(k) * this.magnitude(b);
    for (const out of outputs) this.#magnitudes.set(out, magnitude);
  }

  override set(out: Element, value: number): void {
    this.#magnitudes.set(out, 1);
    super.set(out, value);
  }

  override copy(out: Element, a: Element, count = 1): void {
    for (let i = 0; i < count * this.size; i += this.size) this.#add([out + i], a + i, 0, a);
    super.copy(out, a, count);
  }

  override combine(out: Element, a: Element, k: number, b: Element): void {
    this.#add([out], a, k, b);
    super.combine(out, a, k, b);
  }

  override butterfly(sum: Element, difference: Element, a: Element, k: number, b: Element): void {
    this.#add([sum, difference], a, k, b);
    super.butterfly(sum, difference, a, k, b);
  }

  override swap(a: Element, b: Element, bit: number): void {
    assert.equal(this.magnitude(a), this.magnitude(b));
    super.swap(a, b, bit);
  }
}

function withScratch(body: (scratch: ReturnType<typeof typescriptScratch>) => void) {
  return () => {
    const scratch = typescriptScratch();
    const mark = scratch.mark();
    try {
      body(scratch);
    } finally {
      scratch.finish(mark);
    }
  };
}

for (const { name, limbs, curve, p, L, bits } of CURVES) {
  const { field } = curve;

  Deno.test(`field ${name}: products are exact and carry to magnitude 1 in the worst case`, () => {
    const root = Math.sqrt(MAX_PRODUCT);
    const stated = bits + Math.log2(MAX_PRODUCT);
    assert.ok(propagate(limbs, limbs.mul, MAX_PRODUCT, 1) < stated);
    assert.ok(propagate(limbs, limbs.square, root, root) < stated);
    assert.throws(() => propagate(limbs, limbs.mul, 4 * MAX_PRODUCT, 1), /a step needs/);
  });

  Deno.test(
    `field ${name}: no formula multiplies or carries magnitudes beyond the limit`,
    withScratch((scratch) => {
      const traced = new TracedField(limbs, toBytes(p, field.bytes));
      const parts = partsOf({ ...curve, field: traced });
      const kernels = { ...edwardsKernels(parts, {}), ...xdhKernels(parts) };
      const [A, R, sum] = [0, 1, 2].map(() => scratch.alloc(kernels.pointBytes()));
      const table = scratch.alloc(kernels.tableBytes());
      const encoded = scratch.alloc(64);
      for (const scalar of [L - 1n, L / 3n, L / 5n, L / 7n]) {
        const s = scratch.put(toBytes(scalar, 64));
        kernels.baseMul(R, s);
        kernels.pointEncode(encoded, R);
        assert.equal(kernels.pointDecodeVartime(A, encoded), 1);
        kernels.equationHoldsVartime(s, s, A, A);
        kernels.tableBuildVartime(table, A);
        kernels.tableMulVartime(sum, s, s, table);
        kernels.pointEncodeMontgomery(encoded, sum);
        for (const point of [A, R, sum]) {
          for (let i = 0; i < 4; i++) {
            assert.equal(traced.magnitude((point >> 3) + i * field.size), 1);
          }
        }
      }
      kernels.ladder(encoded, scratch.put(toBytes(L - 1n, 64)), scratch.put(curve.baseY));
      assert.equal(traced.largestProduct, MAX_PRODUCT);
      assert.equal(traced.largestCarry, 1 + 2 * curve.a24);
      propagate(limbs, undefined, traced.largestCarry);
      assert.throws(() => propagate(limbs, undefined, 2 ** 33), /a step needs/);
    }),
  );

  Deno.test(
    `field ${name}: extreme limbs give the right products and encodings`,
    withScratch((scratch) => {
      const random = new Seeded(`limbs ${name}`);
      const [a, b, out] = [0, 1, 2].map(() => scratch.alloc(8 * field.size) >> 3);
      const encoded = scratch.alloc(field.bytes);
      const shape = layout(limbs);
      const fill = (x: Element, magnitude: number, signs: number[]) =>
        shape.reduce((sum, { position, weight, most }, i) => {
          const limb = random.pick(signs) * (magnitude * most - random.below(4));
          f64[x + i] = limb * weight;
          return sum + (BigInt(limb) << BigInt(position));
        }, 0n);
      const assertIs = (x: Element, value: bigint) => {
        field.encode(encoded, x);
        assert.equal(toInteger(scratch.view(encoded, field.bytes)), mod(value, p));
      };
      for (let i = 0; i < 1000; i++) {
        const signs = random.pick([[1], [-1], [1, -1], [1, 0, -1]]);
        const x = fill(a, 4, signs), y = fill(b, 2, signs);
        assertIs(a, x);
        field.mul(out, a, b);
        assertIs(out, x * y);
        field.square(out, b);
        assertIs(out, y * y);
      }
      const top = 2n ** BigInt(limbs.bits) - 1n;
      for (const value of [0n, 1n, p >> 1n, (p >> 1n) + 1n, p - 1n, p, p + 1n, top >> 1n, top]) {
        field.decode(a, toBytes(value, field.bytes));
        assertIs(a, value);
      }
    }),
  );

  Deno.test(`curve ${name}: the constants are what their definitions say`, () => {
    const n = curve.order.length;
    const [d, x, y] = [curve.d, curve.baseX, curve.baseY].map(toInteger);
    const radixBits = BigInt(12 * (Math.floor(8 * n / 12) + 1));
    assert.equal(toInteger(curve.order), L);
    assert.equal(toInteger(curve.radixSquared), 2n ** (2n * radixBits) % L);
    assert.equal(mod(BigInt(curve.a) * x * x + y * y - 1n - d * (x * y) ** 2n, p), 0n);
    assert.equal(x % 2n, 0n);
    if (name === "25519") {
      assert.equal(toInteger(constants25519.P), p);
      assert.equal(121666n * d % p, p - 121665n);
      assert.equal(5n * y % p, 4n);
      assert.equal(toInteger(constants25519.SQRT_MINUS_ONE) ** 2n % p, p - 1n);
    } else {
      assert.equal(toInteger(constants448.P), p);
      assert.equal(d, p - 39081n);
      assert.equal(y * y % p, 5n * x * x % p);
    }
  });
}

/**
 * Runs the straight-line source of a field routine on bounds instead of numbers, and fails at any
 * step that a double might not hold exactly.
 */

import assert from "node:assert/strict";

/** Any multiple of `grain`, a power of two, that is at most `size` from zero. */
export interface Bound {
  readonly size: number;
  readonly grain: number;
  /** For a result of `above`: what it was rounded from. */
  readonly roundedFrom?: Bound;
}

export function exactly(value: number): Bound {
  let grain = 2 ** Math.floor(Math.log2(value));
  while (value % grain !== 0) grain /= 2;
  return { size: value, grain };
}

export class WorstCase {
  /** By their names in the source, such as "WRAP" or "F[a+1]". */
  readonly values: Map<string, Bound>;
  /** The most bits that any step needed. */
  bits = 0;
  #tokens: string[] = [];

  constructor(values: Iterable<readonly [string, Bound]>) {
    this.values = new Map(values);
  }

  /** Runs every assignment in the routine. Calls and bare declarations are passed over. */
  run(routine: (...elements: number[]) => void): void {
    const source = routine.toString();
    const body = source.slice(source.indexOf("{") + 1).replace(/\b(const|let)\b|\s/g, "");
    for (const statement of body.split(/;|,(?=\w+=)/)) {
      const [, target, operator, expression] = /^(.+?)([+-]?)=(.+)$/.exec(statement) ?? [];
      if (target === undefined) continue;
      const text = operator === "" ? expression : `${target}${operator}(${expression})`;
      this.#tokens = text.match(/F\[.*?\]|2\*\*\d+|\w+|./g)!;
      this.values.set(target, this.#sum());
      assert.deepEqual(this.#tokens, [], statement);
    }
  }

  #take(token: string): boolean {
    return this.#tokens[0] === token && this.#tokens.shift() !== undefined;
  }

  #exact(size: number, grain: number): Bound {
    this.bits = Math.max(this.bits, Math.log2(size / grain));
    assert.ok(size < 2 ** 53 * grain, `a step needs ${this.bits} bits`);
    assert.ok(grain >= 2 ** -1022 && size < 2 ** 1023, "a step may be subnormal or overflow");
    return { size, grain };
  }

  #sum(): Bound {
    let a = this.#product();
    for (let minus; (minus = this.#take("-")) || this.#take("+");) {
      const b = this.#product();
      const size = minus && b.roundedFrom === a ? b.grain / 2 : a.size + b.size;
      a = this.#exact(size, Math.min(a.grain, b.grain));
    }
    return a;
  }

  #product(): Bound {
    let a = this.#factor();
    while (this.#take("*")) {
      const b = this.#factor();
      a = this.#exact(a.size * b.size, a.grain * b.grain);
    }
    return a;
  }

  #factor(): Bound {
    const token = this.#tokens.shift()!;
    if (token === "(") {
      const inner = this.#sum();
      assert.ok(this.#take(")"));
      return inner;
    }
    if (token === "above") {
      assert.ok(this.#take("("));
      const x = this.#sum();
      assert.ok(this.#take(","));
      const unit = this.#sum().size;
      assert.ok(this.#take(")") && x.size < 2 ** 51 * unit);
      return { size: x.size + unit / 2, grain: unit, roundedFrom: x };
    }
    if (token.startsWith("2**")) return exactly(2 ** Number(token.slice(3)));
    if (/^\d+$/.test(token)) return exactly(Number(token));
    return this.values.get(token) ?? assert.fail(`unknown value ${token}`);
  }
}

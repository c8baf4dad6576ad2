import { Seeded } from "../../../support/seeded.ts";

export interface Call {
  kernel: string;
  args: number[];
  result: number | undefined;
  /** The hash of every branch and address. */
  trace: bigint;
}

const NOISE = new Seeded("secrets").bytes(2 << 20);

/** Patterns that reach the ends of 8-, 16- and 32-bit ranges, and the two lattice moduli. */
const EDGE_WORDS = [
  ...[0, 1, 0xffffffff, 0x01010101, 0x7f7f7f7f, 0x80808080, 0x88888888, 0x77777777],
  ...[0x7fff7fff, 0x80008000, 0x7fffffff, 0x80000000, 0x0d000d00, 0x0d010d01, 8380416, 8380417],
];

/** Calls the kernels of an instrumented instance. */
export class Tracer {
  readonly #exports;
  readonly memory: Uint8Array;
  readonly start: number;
  readonly end: number;

  constructor(exports: WebAssembly.Exports) {
    this.#exports = exports;
    this.memory = new Uint8Array(exports.memory.buffer);
    this.start = exports.__stack_high.value;
    this.end = exports.__global_base.value;
  }

  call(kernel: string, args: number[]): Call {
    this.#exports.trace.value = 0n;
    const result = this.#exports[kernel](...args);
    return { kernel, args, result, trace: this.#exports.trace.value };
  }

  /**
   * The traces of one call when all of scratch memory is the secret: each edge pattern, then random
   * contents. `keepPublic` puts back what the kernel may depend on.
   */
  tracesAcrossSecrets(kernel: string, args: number[], keepPublic = () => {}): Set<bigint> {
    const scratch = this.memory.subarray(this.start, this.end);
    const words = new Uint32Array(scratch.buffer, this.start, scratch.length >> 2);
    const fills = [
      ...EDGE_WORDS.map((word) => () => words.fill(word)),
      ...Array.from(
        { length: 24 },
        (_, i) => () => scratch.set(NOISE.subarray(40_009 * i).subarray(0, scratch.length)),
      ),
    ];
    const traces = new Set(fills.map((fill) => {
      fill();
      keepPublic();
      return this.call(kernel, args).trace;
    }));
    this.memory.fill(0, 0, this.end);
    return traces;
  }
}

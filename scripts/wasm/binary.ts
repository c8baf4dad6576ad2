/** The parts of WebAssembly's binary format (chapter 5 of its specification) that the build reads. */

/** An unsigned LEB128 number, and where it ends. */
export function readNumber(bytes: Uint8Array, at: number): [number, number] {
  if (bytes[at] < 128) return [bytes[at], at + 1];
  const [rest, end] = readNumber(bytes, at + 1);
  return [128 * rest + bytes[at] - 128, end];
}

export function writeNumber(value: number): number[] {
  return value < 128 ? [value] : [128 + value % 128, ...writeNumber(value >> 7)];
}

/** Bytes that follow their length, and where they end. */
export function readSized(bytes: Uint8Array, at: number): [Uint8Array, number] {
  const [size, start] = readNumber(bytes, at);
  return [bytes.subarray(start, start + size), start + size];
}

export function writeSized(bytes: readonly number[]): number[] {
  return [...writeNumber(bytes.length), ...bytes];
}

/** The contents of each section or subsection, by where it starts. */
export function* sections(bytes: Uint8Array, at: number): Generator<[number, Uint8Array]> {
  while (at < bytes.length) {
    const [contents, end] = readSized(bytes, at + 1);
    yield [at, contents];
    at = end;
  }
}

/** An opcode's immediates are some numbers and then some bytes: [first, last, numbers, bytes]. */
type Immediates = readonly (readonly [number, number, number, number])[];

const PLAIN: Immediates = [
  [0x00, 0x01, 0, 0], // unreachable, nop
  [0x02, 0x04, 1, 0], // block, loop, if
  [0x05, 0x05, 0, 0], // else
  [0x0b, 0x0b, 0, 0], // end
  [0x0c, 0x0d, 1, 0], // br, br_if
  [0x0f, 0x0f, 0, 0], // return
  [0x10, 0x10, 1, 0], // call
  [0x1a, 0x1b, 0, 0], // drop, select
  [0x20, 0x24, 1, 0], // locals and globals
  [0x28, 0x3e, 2, 0], // loads and stores
  [0x41, 0x42, 1, 0], // integer constants
  [0x45, 0xc4, 0, 0], // arithmetic
];
const PREFIXED: Readonly<Record<number, Immediates>> = {
  0xfc: [
    [10, 10, 2, 0], // memory.copy
    [11, 11, 1, 0], // memory.fill
    [19, 22, 0, 0], // wide arithmetic
  ],
  0xfd: [
    [0, 11, 2, 0], // loads and stores
    [12, 13, 0, 16], // constants and shuffles
    [21, 34, 0, 1], // single lanes
    [84, 91, 2, 1], // their loads and stores
    [92, 93, 2, 0], // loads that fill with zeros
    [14, 255, 0, 0], // the rest
  ],
};
const BR_TABLE = 0x0e;

/** Where the instruction at `at` ends. */
export function skipInstruction(code: Uint8Array, at: number): number {
  const prefixed = PREFIXED[code[at]];
  const [opcode, start] = prefixed ? readNumber(code, at + 1) : [code[at], at + 1];
  if (code[at] === BR_TABLE) return skipNumbers(code, start, readNumber(code, start)[0] + 2);
  const kind = (prefixed ?? PLAIN).find(([first, last]) => first <= opcode && opcode <= last);
  if (kind === undefined) throw new Error(`Unknown instruction: ${code.slice(at, start).toHex()}`);
  return skipNumbers(code, start, kind[2]) + kind[3];
}

export function skipNumbers(bytes: Uint8Array, at: number, count: number): number {
  return count === 0 ? at : skipNumbers(bytes, readNumber(bytes, at)[1], count - 1);
}

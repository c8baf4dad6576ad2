/** Just enough of the WebAssembly binary format to read and rewrite the project's modules. */

export const SECTION = { type: 1, import: 2, function: 3, global: 6, export: 7, code: 10 };
export const TYPE = { i32: 0x7f, i64: 0x7e, f32: 0x7d, f64: 0x7c, v128: 0x7b };

/** Instructions with a prefix byte are numbered prefix · 2¹⁶ + code. */
const BULK = 0xfc_0000;
export const SIMD = 0xfd_0000;

export const OP = {
  if: 0x04,
  end: 0x0b,
  brIf: 0x0d,
  brTable: 0x0e,
  call: 0x10,
  callIndirect: 0x11,
  select: 0x1b,
  typedSelect: 0x1c,
  localGet: 0x20,
  globalGet: 0x23,
  globalSet: 0x24,
  memoryCopy: BULK + 10,
  memoryFill: BULK + 11,
};

export function leb(value: number): number[] {
  return value < 128 ? [value] : [value & 127 | 128, ...leb(value >>> 7)];
}

const sized = (bytes: number[]) => leb(bytes.length).concat(bytes);
export const vector = (items: number[][]) => leb(items.length).concat(items.flat());
export const name = (text: string) => sized([...new TextEncoder().encode(text)]);

class Reader {
  at = 0;
  readonly bytes: number[];

  constructor(bytes: number[]) {
    this.bytes = bytes;
  }

  get done() {
    return this.at >= this.bytes.length;
  }

  take(length: number) {
    return this.bytes.slice(this.at, this.at += length);
  }

  /** Unsigned LEB128. It also steps over a signed one. */
  number() {
    for (let value = 0, scale = 1;; scale *= 128) {
      const byte = this.bytes[this.at++];
      value += (byte & 127) * scale;
      if (byte < 128) return value;
    }
  }

  list<T>(read: () => T): T[] {
    return Array.from({ length: this.number() }, read);
  }
}

export const within = (op: number, first: number, last: number) => op >= first && op <= last;

/** Steps over an instruction's immediates. An instruction that it does not know is an error. */
function skipImmediates(op: number, reader: Reader) {
  const numbers = (count: number) => Array.from({ length: count }, () => reader.number());
  const simd = op - SIMD;
  if (op === OP.brTable) numbers(reader.number() + 1);
  else if (op === OP.typedSelect) numbers(reader.number());
  else if (within(op, 0x02, 0x04) || within(op, 0x0c, 0x0d) || op === OP.call) numbers(1);
  else if (within(op, 0x20, 0x24) || within(op, 0x3f, 0x42) || op === OP.memoryFill) numbers(1);
  else if (within(op, 0x28, 0x3e) || op === OP.callIndirect || op === OP.memoryCopy) numbers(2);
  else if (op === 0x43 || op === 0x44) reader.take(op === 0x43 ? 4 : 8);
  else if (within(simd, 0, 11) || within(simd, 92, 93)) numbers(2);
  else if (within(simd, 12, 13)) reader.take(16);
  else if (within(simd, 21, 34)) numbers(1);
  else if (within(simd, 84, 91)) numbers(3);
  else {
    // Codes 19 to 22 are wide arithmetic.
    const plain = [0x00, 0x01, 0x05, OP.end, 0x0f, 0x1a, OP.select].includes(op) ||
      within(op, 0x45, 0xc4) || within(op - BULK, 0, 7) || within(op - BULK, 19, 22) ||
      within(simd, 14, 255);
    if (!plain) throw new Error(`Unknown instruction 0x${op.toString(16)}`);
  }
}

export interface Instruction {
  op: number;
  bytes: number[];
}

export interface Body {
  locals: number[];
  code: Instruction[];
}

function readBody(bytes: number[]): Body {
  const reader = new Reader(bytes);
  reader.list(() => [reader.number(), reader.number()]);
  const locals = bytes.slice(0, reader.at);
  const code = [];
  while (!reader.done) {
    const start = reader.at;
    let [op] = reader.take(1);
    if (op >= 0xfc) op = op * 0x1_0000 + reader.number();
    skipImmediates(op, reader);
    code.push({ op, bytes: bytes.slice(start, reader.at) });
  }
  return { locals, code };
}

/** A module without imports, so that function i is `bodies[i]`. */
export class Module {
  readonly sections = new Map<number, number[]>();
  readonly bodies: Body[];

  constructor(bytes: Uint8Array) {
    const reader = new Reader([...bytes.subarray(8)]);
    while (!reader.done) this.sections.set(reader.number(), reader.take(reader.number()));
    if (this.sections.has(SECTION.import)) throw new Error("A module must have no imports");
    const code = new Reader(this.sections.get(SECTION.code));
    this.bodies = code.list(() => readBody(code.take(code.number())));
  }

  /** The index of each exported function. */
  exports(): Map<string, number> {
    const reader = new Reader(this.sections.get(SECTION.export));
    const all = reader.list(() => {
      const text = String.fromCharCode(...reader.take(reader.number()));
      return { text, kind: reader.number(), index: reader.number() };
    });
    return new Map(all.filter(({ kind }) => kind === 0).map(({ text, index }) => [text, index]));
  }

  /** Function `index` and all that it may call. */
  reachableFrom(index: number): Set<number> {
    const found = new Set([index]);
    for (const caller of found) {
      for (const { op, bytes } of this.bodies[caller].code) {
        if (op === OP.call) found.add(new Reader(bytes.slice(1)).number());
      }
    }
    return found;
  }

  /** Adds an entry to a section, and gives its index. */
  append(section: number, entry: number[]): number {
    const reader = new Reader(this.sections.get(section) ?? [0]);
    const count = reader.number();
    this.sections.set(section, leb(count + 1).concat(reader.bytes.slice(reader.at), entry));
    return count;
  }

  /** Adds a function without locals, and gives its index. */
  addFunction(parameters: number[], results: number[], code: number[]): number {
    const type = this.append(SECTION.type, [0x60, ...sized(parameters), ...sized(results)]);
    this.bodies.push(readBody([0, ...code, OP.end]));
    return this.append(SECTION.function, leb(type));
  }

  encode(): Uint8Array<ArrayBuffer> {
    const bodies = this.bodies.map(({ locals, code }) =>
      sized(locals.concat(code.flatMap(({ bytes }) => bytes)))
    );
    this.sections.set(SECTION.code, vector(bodies));
    const sections = [...this.sections].sort(([a], [b]) => a - b);
    const parts = sections.flatMap(([id, bytes]) => [id].concat(sized(bytes)));
    return Uint8Array.from([0, 0x61, 0x73, 0x6d, 1, 0, 0, 0].concat(parts));
  }
}

/** The linker's custom sections do not ship. One of them names the functions, for the proofs. */

/** The contents of each section or subsection, by where it starts. */
function* sections(bytes: Uint8Array, at: number): Generator<[number, Uint8Array]> {
  while (at < bytes.length) {
    const [size, start] = readNumber(bytes, at + 1);
    yield [at, bytes.subarray(start, at = start + size)];
  }
}

/** An unsigned LEB128 number, and where it ends. */
function readNumber(bytes: Uint8Array, at: number): [number, number] {
  if (bytes[at] < 128) return [bytes[at], at + 1];
  const [rest, end] = readNumber(bytes, at + 1);
  return [128 * rest + bytes[at] - 128, end];
}

/** The module up to its first custom section. The linker puts them last. */
export function strip(wasm: Uint8Array): Uint8Array<ArrayBuffer> {
  return wasm.slice(0, sections(wasm, 8).find(([at]) => wasm[at] === 0)?.[0]);
}

/** The last two parts of a path in Rust's legacy mangling, where each follows its length. */
function demangle(symbol: string): string {
  const parts = [];
  for (let rest = symbol.replace(/^_ZN/, ""), digits; (digits = rest.match(/^\d+/)?.[0]);) {
    const end = digits.length + Number(digits);
    // A trait's method goes by its type.
    parts.push(rest.slice(digits.length, end).replace(/^_\$LT\$.*?(\w+)\$u20\$as.*/, "$1"));
    rest = rest.slice(end);
  }
  return parts.slice(-3, -1).join("::") || symbol;
}

/** The name of each function, in the order of their indices. */
export function functionNames(wasm: Uint8Array): string[] {
  const custom = [...sections(wasm, 8)].find(([at]) => wasm[at] === 0)![1];
  const [, map] = sections(custom, 1 + "name".length).find(([at]) => custom[at] === 1)!;
  const [count, first] = readNumber(map, 0);
  let at = first;
  return Array.from({ length: count }, () => {
    const [length, start] = readNumber(map, readNumber(map, at)[1]);
    return demangle(new TextDecoder().decode(map.subarray(start, at = start + length)));
  });
}

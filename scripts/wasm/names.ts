/** The linker's custom sections do not ship. One of them names the functions, for the proofs. */

import { readNumber, readSized, sections } from "./binary.ts";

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
    const [symbol, end] = readSized(map, readNumber(map, at)[1]);
    at = end;
    return demangle(new TextDecoder().decode(symbol));
  });
}

import { hexConstant } from "../api/bytes.ts";

/**
 * Compiles an embedded module at import, the only time when Cloudflare Workers allow it. Gives
 * `undefined` where WebAssembly or simd128 is missing or forbidden.
 */
export function compile(hex: string): WebAssembly.Module | undefined {
  try {
    return new WebAssembly.Module(hexConstant(hex));
  } catch {
    return undefined;
  }
}

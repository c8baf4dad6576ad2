/** Turns the text that `scripts/build_wasm.ts` embeds back into a module. */

function decodeBase64(text: string): Uint8Array<ArrayBuffer> {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}

/**
 * Compiles at import, the only time when Cloudflare Workers allow it. Gives `undefined` where
 * WebAssembly or simd128 is missing or forbidden.
 */
export function compile(text: string): WebAssembly.Module | undefined {
  try {
    return new WebAssembly.Module(decodeBase64(text));
  } catch {
    return undefined;
  }
}

/** Stand-ins for the runtime's `crypto`. */

import { replace } from "./spy.ts";

/** Runs `body` in a runtime whose `crypto.subtle` is missing, or has some methods replaced. */
export async function withSubtle(changes: Partial<SubtleCrypto> | undefined, body: () => unknown) {
  const real = crypto.subtle;
  const subtle = changes && new Proxy(real, {
    get: (_, name: keyof SubtleCrypto) => changes[name] ?? real[name].bind(real),
  });
  using _ = replace(crypto, "subtle", subtle);
  await body();
}

/** Runs `body` with a `crypto.getRandomValues` that draws from `source`. */
export function withRandomness<T>(source: (length: number) => Uint8Array, body: () => T): T {
  using _ = replace(crypto, "getRandomValues", (out) => (out.set(source(out.length)), out));
  return body();
}

export function noRandomness(): never {
  throw new Error("no entropy");
}

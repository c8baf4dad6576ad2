/** Runs `body` in a runtime whose `crypto.subtle` is missing, or has some methods replaced. */
export async function withSubtle(changes: Partial<SubtleCrypto> | undefined, body: () => unknown) {
  const real = crypto.subtle;
  const value = changes && new Proxy(real, {
    get: (_, name: keyof SubtleCrypto) => changes[name] ?? real[name].bind(real),
  });
  Object.defineProperty(crypto, "subtle", { value, configurable: true });
  try {
    await body();
  } finally {
    Reflect.deleteProperty(crypto, "subtle");
  }
}

/** Sends each call to Tessera or to the runtime. A key decides, and else the algorithm's name. */

import { DIGESTS, hasUsage, SERVED } from "./algorithms.ts";
import { exception, type Members, toIdentifier } from "./idl.ts";
import { describeKey, slotsOf } from "./key.ts";
import { OPERATIONS, type Steps } from "./operations.ts";
import type { Runtime } from "./runtime.ts";

export type Preference = "native" | "tessera";
export type Methods = Record<string, (...args: unknown[]) => Promise<unknown>>;

interface Signature {
  /** How many arguments are required. */
  readonly length: number;
  /** The places of its keys. */
  readonly keys: readonly number[];
  /** The place of the algorithm of a digest, or of a key that it makes from nothing of Tessera's. */
  readonly named?: number;
}

const SIGNATURES: Readonly<Record<string, Signature>> = {
  encrypt: { length: 3, keys: [1] },
  decrypt: { length: 3, keys: [1] },
  sign: { length: 3, keys: [1] },
  verify: { length: 4, keys: [1] },
  digest: { length: 2, keys: [], named: 0 },
  generateKey: { length: 3, keys: [], named: 0 },
  deriveKey: { length: 5, keys: [1] },
  deriveBits: { length: 2, keys: [1] },
  importKey: { length: 5, keys: [], named: 2 },
  exportKey: { length: 2, keys: [1] },
  wrapKey: { length: 4, keys: [1, 2] },
  unwrapKey: { length: 7, keys: [2], named: 4 },
  getPublicKey: { length: 2, keys: [0] },
  encapsulateBits: { length: 2, keys: [1] },
  encapsulateKey: { length: 5, keys: [1] },
  decapsulateBits: { length: 3, keys: [1] },
  decapsulateKey: { length: 6, keys: [1] },
};

function replaced(args: readonly unknown[], at: number, value: unknown): unknown[] {
  return args.map((arg, i) => i === at ? value : arg);
}

class Router {
  readonly #runtime: Runtime;
  readonly #preference: () => Preference;

  constructor(runtime: Runtime, preference: () => Preference) {
    this.#runtime = runtime;
    this.#preference = preference;
  }

  route(method: string, args: readonly unknown[]): Promise<unknown> {
    const { keys, named } = SIGNATURES[method];
    if (keys.some((at) => slotsOf(args[at]))) return this.#serve(method, args);
    if (named === undefined && !this.#runtime.offers(method)) {
      for (const at of keys) describeKey(args[at], "key");
      if (method !== "exportKey" && method !== "wrapKey") return this.#serve(method, args);
    }
    return named === undefined
      ? this.#withNativeKey(method, args)
      : this.#byName(method, args, named);
  }

  /** Reads the arguments now. A failure in that is kept for when the steps are taken. */
  #prepare(method: string, args: readonly unknown[]): Steps {
    const { length } = SIGNATURES[method];
    try {
      if (args.length >= length) return OPERATIONS[method](args, this.#runtime);
      throw new TypeError(`${method} takes ${length} arguments, not ${args.length}`);
    } catch (error) {
      return () => Promise.reject(error);
    }
  }

  #serve(method: string, args: readonly unknown[]): Promise<unknown> {
    return Promise.resolve().then(this.#prepare(method, args));
  }

  #byName(method: string, args: readonly unknown[], at: number): Promise<unknown> {
    const runtime = this.#runtime, algorithm = toIdentifier(args[at]), { name } = algorithm;
    const native = () => runtime.call(method, ...replaced(args, at, algorithm.forRuntime));
    if (!SERVED.has(name) && !DIGESTS.has(name)) return native();
    const has = this.#preference() === "native" && runtime.isKnownToHave(name);
    if (has) return native();
    const steps = this.#prepare(method, replaced(args, at, algorithm));
    if (has === false) return Promise.resolve().then(steps);
    // The first use. Both have read the arguments before it is known whose answer counts.
    const answer = (async () => await native())();
    answer.catch(() => {});
    return runtime.has(name).then((has) => has ? answer : steps());
  }

  #withNativeKey(method: string, args: readonly unknown[]): Promise<unknown> {
    const runtime = this.#runtime, [algorithm, key] = args as [Members, CryptoKey];
    const peer = method.startsWith("derive") && slotsOf(algorithm?.public);
    if (peer && peer.type === "public" && peer.served.name === key?.algorithm?.name) {
      const { name } = algorithm;
      return runtime.call("importKey", "raw", peer.publicBytes, peer.served.name, true, [])
        .then((native) => runtime.call(method, { name, public: native }, ...args.slice(1)));
    }
    if (peer) return this.#serve(method, args);
    return runtime.call(method, ...args).catch((error) => {
      // The runtime does not know an algorithm of Tessera's. The fault is then the key's.
      const isWrongKey = error?.name === "NotSupportedError" && SIGNATURES[method].keys[0] === 1 &&
        hasUsage(SERVED.get(toIdentifier(algorithm).name), method) &&
        key.algorithm.name.toUpperCase() !== toIdentifier(algorithm).name;
      throw isWrongKey ? exception("InvalidAccessError", "The key is of another algorithm") : error;
    });
  }
}

/** Every method of SubtleCrypto. None throws: a failure is a rejection. */
export function createMethods(runtime: Runtime, preference: () => Preference): Methods {
  const router = new Router(runtime, preference), methods: Methods = {};
  for (const [name, { length }] of Object.entries(SIGNATURES)) {
    const method = (...args: unknown[]): Promise<unknown> => {
      try {
        return router.route(name, args);
      } catch (error) {
        return Promise.reject(error);
      }
    };
    methods[name] = Object.defineProperties(method, {
      name: { value: name },
      length: { value: length },
    });
  }
  return methods;
}

/** Puts the methods into the runtime's own objects, and takes them out again. */

import { refuseSurplus } from "../internal/api/arguments.ts";
import { tagOf } from "../internal/api/errors.ts";
import { readChoice, readOptions } from "../internal/api/options.ts";
import { inheritFromCryptoKey } from "./key.ts";
import { createMethods, type Methods, type Preference } from "./router.ts";
import { Runtime } from "./runtime.ts";
import { createSupports, type Supports, supportsLevel1 } from "./supports.ts";

/** Options for {@link install}. */
export interface InstallOptions {
  /** Who serves an algorithm that both have. `"native"`, the runtime, unless given. */
  readonly prefer?: "native" | "tessera" | undefined;
}

/** The installations that are not undone. They share one patch, and the last has the say. */
const active: { readonly prefer: Preference }[] = [];
/** What undoes each change of that patch. */
const undoing: (() => void)[] = [];

function put<T>(target: object, name: string, value: T, enumerable: boolean): T {
  const before = Object.getOwnPropertyDescriptor(target, name);
  Object.defineProperty(target, name, { value, enumerable, writable: true, configurable: true });
  undoing.push(() => {
    if (before !== undefined) Object.defineProperty(target, name, before);
    // A `crypto` that was made here may since have been given `getRandomValues`.
    else if (name !== "crypto" || Object.keys(value as object).length === 0) {
      Reflect.deleteProperty(target, name);
    }
  });
  return value;
}

/** The global interface of that name, made if it is missing. */
function interfaceNamed(name: "SubtleCrypto" | "CryptoKey"): { prototype: object } {
  if (globalThis[name] !== undefined) return globalThis[name];
  function illegal(): never {
    throw new TypeError("Illegal constructor");
  }
  Object.defineProperty(illegal.prototype, Symbol.toStringTag, { value: name });
  // A runtime may have the objects and hide their interface, as under jsdom.
  const isInstance = (value: unknown): boolean => tagOf(value) === name;
  Object.defineProperty(illegal, Symbol.hasInstance, { value: isInstance });
  return put(globalThis, name, Object.defineProperty(illegal, "name", { value: name }), false);
}

function patch(): void {
  const crypto = globalThis.crypto ?? put(globalThis, "crypto", {} as Crypto, true);
  const Interface = interfaceNamed("SubtleCrypto") as { prototype: object; supports?: Supports };
  const native = crypto.subtle as unknown as Methods | undefined, originals: Methods = {};
  const runtime = new Runtime(() => native && originals);
  const methods = createMethods(runtime, () => active[active.length - 1]?.prefer ?? "native");
  for (const name in methods) {
    if (typeof native?.[name] === "function") originals[name] = native[name].bind(native);
  }
  const subtle = native ?? put(crypto, "subtle", Object.create(Interface.prototype), true);
  // On the prototype, where code looks for features, unless the runtime keeps them on the object.
  const isInherited = Object.getPrototypeOf(subtle) === Interface.prototype &&
    !Object.hasOwn(subtle, "digest");
  for (const name in methods) {
    put(isInherited ? Interface.prototype : subtle, name, methods[name], true);
  }

  const supports = native ? Interface.supports?.bind(Interface) ?? supportsLevel1 : () => false;
  put(Interface, "supports", createSupports(supports), true);
  interfaceNamed("CryptoKey");
  inheritFromCryptoKey();
}

function unpatch(): void {
  while (undoing.length > 0) undoing.pop()!();
}

/**
 * Makes `crypto.subtle` and `SubtleCrypto.supports` serve Tessera's algorithms, and creates what the
 * runtime lacks. Every other algorithm, and every native key, stays the runtime's. Gives the function
 * that undoes it.
 *
 * @throws {CryptoError} `invalid-argument`, for an unknown option.
 */
export function install(options?: InstallOptions): () => void {
  refuseSurplus(arguments, 1, "install");
  const { prefer = "native" } = readOptions(options, ["prefer"], "install");
  const installation = { prefer: readChoice(prefer, "prefer", ["native", "tessera"]) };
  if (active.length === 0) {
    try {
      patch();
    } catch (error) {
      unpatch();
      throw error;
    }
  }
  active.push(installation);
  return () => {
    const at = active.indexOf(installation);
    if (at >= 0 && active.splice(at, 1) && active.length === 0) unpatch();
  };
}

/** Objects that pass for a `CryptoKey`, and what lies behind them. */

import { CryptoError, describe, tagOf } from "../internal/api/errors.ts";
import type { Key } from "../keys/types.ts";
import type { Served } from "./algorithms.ts";
import { exception, type Usage } from "./idl.ts";

/** The specification's internal slots. No caller can reach them. */
export interface Slots {
  readonly served: Served;
  readonly type: "private" | "public";
  readonly extractable: boolean;
  readonly usages: readonly Usage[];
  /** An EdDSA public key that is no point is imported all the same, and has only its bytes. */
  readonly key: Key | undefined;
  readonly publicBytes: Uint8Array;
}

/** With the attributes as the caller sees them: the same objects each time, and harmless to change. */
const states = /* @__PURE__ */ new WeakMap<object, { slots: Slots; shown: CryptoKey }>();

/** `structuredClone` refuses a symbol, and quotes it. Otherwise it would give an empty object. */
const UNCLONEABLE = /* @__PURE__ */ Symbol("a key of Tessera's: send what exportKey gives instead");

let prototype: object | undefined;

function shownOf(key: object): CryptoKey {
  const state = states.get(key);
  if (state !== undefined) return state.shown;
  throw new TypeError("This is not a CryptoKey");
}

/** The runtime's own accessors refuse any key but its own, so these hide them. */
function makePrototype(): object {
  const properties: PropertyDescriptorMap = { [Symbol.toStringTag]: { value: "CryptoKey" } };
  for (const name of ["type", "extractable", "algorithm", "usages"] as const) {
    properties[name] = {
      enumerable: true,
      get(this: object) {
        return shownOf(this)[name];
      },
    };
  }
  properties[Symbol.for("nodejs.util.inspect.custom")] = {
    value(this: object) {
      return `CryptoKey ${JSON.stringify(shownOf(this))}`;
    },
  };
  return Object.defineProperties({}, properties);
}

/** `CryptoKey` may come and go with `install`, so this is done for each new key. */
export function inheritFromCryptoKey(): object {
  prototype ??= makePrototype();
  const parent = globalThis.CryptoKey?.prototype ?? Object.prototype;
  return Object.setPrototypeOf(prototype, parent);
}

export function createKey(slots: Slots): CryptoKey {
  const { served: { name }, type, extractable, usages } = slots;
  const key = Object.create(inheritFromCryptoKey());
  key.uncloneable = UNCLONEABLE;
  const shown = { type, extractable, algorithm: { name }, usages: [...usages] } as CryptoKey;
  states.set(key, { slots, shown });
  return key;
}

/** `undefined` for anything but a key of Tessera's. */
export function slotsOf(value: unknown): Slots | undefined {
  return states.get(value as object)?.slots;
}

/** A key of either kind, by its slots or by the runtime's attributes. */
export function describeKey(value: unknown, name: string): { name: string; type: string } {
  const slots = slotsOf(value);
  if (slots !== undefined) return { name: slots.served.name, type: slots.type };
  if (tagOf(value) === "CryptoKey" || globalThis.CryptoKey && value instanceof CryptoKey) {
    return { name: (value as CryptoKey).algorithm.name, type: (value as CryptoKey).type };
  }
  throw new TypeError(`${name} must be a CryptoKey, not ${describe(value)}`);
}

export function checkUsages(
  served: Served,
  given: readonly Usage[],
  allowed: readonly Usage[],
): void {
  const wrong = given.find((usage) => !allowed.includes(usage));
  if (wrong === undefined) return;
  throw exception("SyntaxError", `This ${served.name} key cannot have the usage "${wrong}"`);
}

export function requireUsages(usages: readonly Usage[]): void {
  if (usages.length === 0) throw exception("SyntaxError", "This key needs at least one usage");
}

/** For bytes of the right length. */
export function importPublic({ profile: { algorithm, family } }: Served, bytes: Uint8Array) {
  try {
    return algorithm.importPublicKey(bytes);
  } catch (error) {
    const isNoPoint = error instanceof CryptoError && error.code === "invalid-key";
    if (!isNoPoint || family !== "eddsa") throw error;
  }
}

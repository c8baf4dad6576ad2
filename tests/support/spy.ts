/** Lets a test watch and disturb the library's operations, in the same way on both backends. */

import { Family } from "../../internal/runtime/family.ts";
import { Scratch } from "../../internal/runtime/scratch.ts";

export interface Spy {
  /** Is handed each kernel call, and is to make it. What it throws, the kernel seems to throw. */
  aroundKernel?(name: string, call: () => unknown): unknown;
  /** Runs once `Family.run` has cleaned up, whether it returns or throws. */
  afterOperation?(scratch: Scratch, nested: boolean): void;
}

/** Spies until the result is disposed of. */
export function spyOn({ aroundKernel = (_, call) => call(), afterOperation }: Spy): Disposable {
  const { run } = Family.prototype;
  const watch = ([name, kernel]) => [name, (...args) => aroundKernel(name, () => kernel(...args))];
  let depth = 0;
  Family.prototype.run = function (operation) {
    depth++;
    let used: Scratch | undefined;
    try {
      return run.call(this, (kernels, scratch) => {
        used = scratch;
        return operation(Object.fromEntries(Object.entries(kernels).map(watch)), scratch);
      });
    } finally {
      depth--;
      if (used !== undefined) afterOperation?.(used, depth > 0);
    }
  };
  return { [Symbol.dispose]: () => Family.prototype.run = run };
}

/** Gives `target` another value for a property, until the result is disposed of. */
export function replace(target: object, name: string, value: unknown): Disposable {
  const own = Object.getOwnPropertyDescriptor(target, name);
  Object.defineProperty(target, name, { configurable: true, writable: true, value });
  return {
    [Symbol.dispose]() {
      if (own === undefined) delete target[name];
      else Object.defineProperty(target, name, own);
    },
  };
}

/** Lets `change` alter each result on its way out of scratch memory, as a copy or as a view. */
export function alterResults(change: (result: Uint8Array, scratch: Scratch) => void): Disposable {
  const stack = new DisposableStack();
  for (const way of ["take", "view"] as const) {
    const original = Scratch.prototype[way];
    stack.use(replace(Scratch.prototype, way, function (at, length) {
      const result = original.call(this, at, length);
      change(result, this);
      return result;
    }));
  }
  return stack;
}

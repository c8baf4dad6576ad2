import type { Family } from "../../../../internal/runtime/family.ts";

/** Runs `run`, and hands each of its kernel calls to `around`, which is to make it. */
export function aroundKernels(
  { prototype }: typeof Family,
  run: () => unknown,
  around: (kernel: string, call: () => number) => number,
): void {
  const original = prototype.run;
  prototype.run = function (operation) {
    return original.call(this, (kernels, scratch) => {
      const watched = Object.entries(kernels).map((
        [name, call],
      ) => [name, (...args) => around(name, () => call(...args))]);
      return operation(Object.fromEntries(watched), scratch);
    });
  };
  try {
    run();
  } finally {
    prototype.run = original;
  }
}

/** Addresses, which the compiler keeps apart from lengths and from each other. */

declare const brand: unique symbol;

/** A mark on a type. It exists for the compiler alone. */
export interface Brand<Name extends string> {
  readonly [brand]: Record<Name, true>;
}

/** A byte offset into a backend's linear memory. */
export type Offset = number & Brand<"Offset">;

/**
 * The offset `length` bytes past `at`, as `+` forgets the brand. The TypeScript kernels write
 * `at + length as Offset` instead: without a JIT compiler, their loops would pay for the call.
 */
export function after(at: Offset, length: number): Offset {
  return at + length as Offset;
}

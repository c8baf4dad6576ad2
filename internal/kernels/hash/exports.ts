/** `HashKernels`. */

import { u8 } from "../../runtime/memory.ts";
import type { Offset } from "../../runtime/offset.ts";

export * from "../keccak/sponge.ts";
export * from "../sha2/sha256.ts";
export * from "../sha2/sha512.ts";
export * from "./pbkdf2.ts";

export function xorBytes(data: Offset, length: number, byte: number): void {
  for (let i = 0; i < length; i++) u8[data + i] ^= byte;
}

/** `HashKernels`. */

export * from "../keccak/sponge.ts";
export * from "../sha2/sha256.ts";
export * from "../sha2/sha512.ts";
export * from "./pbkdf2.ts";

export { hkdf } from "@noble/hashes/hkdf.js";
export { hmac } from "@noble/hashes/hmac.js";
export { pbkdf2 } from "@noble/hashes/pbkdf2.js";
export * from "@noble/hashes/sha2.js";
export * from "@noble/hashes/sha3.js";

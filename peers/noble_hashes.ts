export { pbkdf2 } from "@noble/hashes/pbkdf2.js";
export { sha256, sha512 } from "@noble/hashes/sha2.js";
export { sha3_256 } from "@noble/hashes/sha3.js";

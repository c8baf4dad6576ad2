export { createHMAC, createSHA256, createSHA3, createSHA512, pbkdf2 } from "hash-wasm";

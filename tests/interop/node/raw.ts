/** OpenSSL's signatures, KEMs and key agreements, on raw keys. */

import nodeCrypto from "node:crypto";
import type { Operations } from "./main.ts";

// Raw keys, contexts and KEMs are newer than Deno's type declarations for Node.
// deno-lint-ignore no-explicit-any
const crypto: any = nodeCrypto;

export const operations: Operations = {};

const SIGNATURES = ["Ed25519", "Ed448", "ML-DSA-44", "ML-DSA-65", "ML-DSA-87"];
const KEMS = ["ML-KEM-512", "ML-KEM-768", "ML-KEM-1024"];
const AGREEMENTS = ["X25519", "X448"];

function rawKey(name: string, format: string, key: Uint8Array) {
  return { key, format, asymmetricKeyType: name.toLowerCase() };
}

function privateKeyOf(name: string, seed: Uint8Array) {
  const format = name.startsWith("ML-") ? "raw-seed" : "raw-private";
  return crypto.createPrivateKey(rawKey(name, format, seed));
}

function publicKeyOf(name: string, bytes: Uint8Array) {
  return crypto.createPublicKey(rawKey(name, "raw-public", bytes));
}

for (const name of [...SIGNATURES, ...KEMS, ...AGREEMENTS]) {
  operations[`${name} keys`] = ({ seed }) => ({
    publicKey: crypto.createPublicKey(privateKeyOf(name, seed)).export({ format: "raw-public" }),
  });
}

for (const name of SIGNATURES) {
  operations[`${name} sign`] = ({ seed, message, context }) => ({
    signature: crypto.sign(null, message, { key: privateKeyOf(name, seed), context }),
  });
  operations[`${name} verify`] = ({ publicKey, message, signature, context }) => {
    const key = publicKeyOf(name, publicKey);
    return { valid: Uint8Array.of(+crypto.verify(null, message, { key, context }, signature)) };
  };
}

for (const name of KEMS) {
  operations[`${name} encapsulate`] = ({ publicKey }) => {
    const { ciphertext, sharedKey } = crypto.encapsulate(publicKeyOf(name, publicKey));
    return { ciphertext, sharedSecret: sharedKey };
  };
  operations[`${name} decapsulate`] = ({ seed, ciphertext }) => ({
    sharedSecret: crypto.decapsulate(privateKeyOf(name, seed), ciphertext),
  });
}

for (const name of AGREEMENTS) {
  operations[`${name} agree`] = ({ seed, publicKey }) => ({
    sharedSecret: crypto.diffieHellman({
      privateKey: privateKeyOf(name, seed),
      publicKey: publicKeyOf(name, publicKey),
    }),
  });
}

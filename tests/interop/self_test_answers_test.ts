/** The self-test's known answers are other libraries' results, not this one's. */

import assert from "node:assert/strict";
import { createCipheriv, createHash, createHmac, hkdfSync, pbkdf2Sync } from "node:crypto";
import { KNOWN_ANSWERS } from "../../internal/runtime/known_answers.ts";
import * as noble from "../peers/noble.ts";
import { tweetnacl } from "../peers/tweetnacl.ts";
import { utf8 } from "../support/harness.ts";

const counting = (length) => Uint8Array.from({ length }, (_, i) => i);
const MESSAGE = counting(200);

function signing(scheme, seedBytes, options?) {
  const { publicKey, secretKey } = scheme.keygen(counting(seedBytes));
  return [publicKey, scheme.sign(MESSAGE, secretKey, options)];
}

function agreement(curve, seedBytes) {
  const [first, second] = [counting(seedBytes), counting(seedBytes).reverse()];
  return [curve.getPublicKey(first), curve.getSharedSecret(first, curve.getPublicKey(second))];
}

function encapsulation(kem, seedBytes, coinBytes) {
  const { publicKey, secretKey } = kem.keygen(counting(seedBytes));
  const { cipherText, sharedSecret } = kem.encapsulate(publicKey, counting(coinBytes));
  const rejected = kem.decapsulate(counting(cipherText.length), secretKey);
  return [publicKey, cipherText, sharedSecret, rejected];
}

function ciphers() {
  const [key, text] = [counting(32), counting(300)], hashed = new Uint8Array(32);
  tweetnacl.lowlevel.crypto_core_hsalsa20(
    hashed,
    new Uint8Array(16),
    key,
    utf8("expand 32-byte k"),
  );
  const boxed = tweetnacl.secretbox(text, counting(24), hashed);
  return ["aes-256-gcm", "chacha20-poly1305"].flatMap((name) => {
    const cipher = createCipheriv(name, key, counting(12), { authTagLength: 16 });
    return [cipher.update(text), cipher.final(), cipher.getAuthTag()];
  }).concat([boxed.subarray(16), boxed.subarray(0, 16)]);
}

const digests = (...names) => names.map((name) => createHash(name).update(MESSAGE).digest());
const shake = (name) => createHash(name, { outputLength: 200 }).update(MESSAGE).digest();

Deno.test("noble, TweetNaCl and node:crypto give the self-test's known answers", () => {
  const results = {
    "SHA-2": digests("sha256", "sha384", "sha512"),
    "SHA-3": digests("sha3-224", "sha3-256", "sha3-384", "sha3-512"),
    "SHAKE": [shake("shake128"), shake("shake256")],
    "HMAC": [createHmac("sha256", MESSAGE).update(MESSAGE).digest()],
    "HKDF": [new Uint8Array(hkdfSync("sha256", counting(32), MESSAGE, MESSAGE, 100))],
    "PBKDF2": ["sha256", "sha512", "sha3-256"].map((hash) =>
      pbkdf2Sync(MESSAGE, MESSAGE, 3, 32, hash)
    ),
    "Ciphers": ciphers(),
    "Ed25519": signing(noble.ed25519, 32),
    "Ed448": signing(noble.ed448, 57),
    "ML-DSA-44": signing(noble.ml_dsa44, 32, { extraEntropy: false }),
    "ML-DSA-65": signing(noble.ml_dsa65, 32, { extraEntropy: false }),
    "ML-DSA-87": signing(noble.ml_dsa87, 32, { extraEntropy: false }),
    "X25519": agreement(noble.x25519, 32),
    "X448": agreement(noble.x448, 56),
    "ML-KEM-512": encapsulation(noble.ml_kem512, 64, 32),
    "ML-KEM-768": encapsulation(noble.ml_kem768, 64, 32),
    "ML-KEM-1024": encapsulation(noble.ml_kem1024, 64, 32),
    "X-Wing": encapsulation(noble.ml_kem768_x25519, 32, 64),
  };
  const answers = Object.entries(results).map(([name, parts]) => [
    name,
    parts.reduce((hash, part) => hash.update(part), createHash("sha256")).digest("hex"),
  ]);
  assert.deepEqual(KNOWN_ANSWERS, Object.fromEntries(answers));
});

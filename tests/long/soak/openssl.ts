/** OpenSSL, through Node 26. It takes no randomness, so it cannot repeat a lattice scheme's draw. */

import crypto from "node:crypto";
import { operations as raw } from "../../interop/node/raw.ts";
import { falseIfRefused, type Implementation } from "./implementation.ts";

const verify = (name, input) =>
  falseIfRefused(openssl, () => raw[`${name} verify`](input).valid[0] === 1);

const digestOf = (name: string) => name.replace("SHA-", "sha").replace("/", "-");

export const openssl: Implementation = {
  name: "OpenSSL",
  operations: {
    keygen: (name, input) => raw[`${name} keys`]?.(input).publicKey,
    sign: (name, input) =>
      name.startsWith("Ed") ? raw[`${name} sign`]?.(input).signature : undefined,
    verify: (name, input) => `${name} verify` in raw ? verify(name, input) : undefined,
    batch: (name, { items }) => items.map((item) => verify(name, item)),
    decapsulate: (name, input) => raw[`${name} decapsulate`]?.(input).sharedSecret,
    agree: (name, input) => raw[`${name} agree`](input).sharedSecret,
    encrypt(name, { key, nonce, aad, message }) {
      if (name.startsWith("XSalsa20")) return undefined;
      const cipher = crypto.createCipheriv(name.toLowerCase(), key, nonce).setAAD(aad);
      return new Uint8Array([...cipher.update(message), ...cipher.final(), ...cipher.getAuthTag()]);
    },
    hash: (name, { message, length }) =>
      crypto.createHash(digestOf(name), { outputLength: length }).update(message).digest(),
    hmac: (name, { key, message }) =>
      crypto.createHmac(digestOf(name), key).update(message).digest(),
    hkdf: (name, { key, salt, info, length }) =>
      new Uint8Array(crypto.hkdfSync(digestOf(name), key, salt, info, length)),
    pbkdf2: (name, { key, salt, iterations, length }) =>
      crypto.pbkdf2Sync(key, salt, iterations, length, digestOf(name)),
  },
  refuses: () => true,
};

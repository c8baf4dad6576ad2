/** Key files, as OpenSSL and WebCrypto read and write them. A JWK travels as JSON text. */

import { Buffer } from "node:buffer";
import crypto, { type KeyObject } from "node:crypto";
import type { Fields } from "../fields.ts";
import type { Operations } from "./main.ts";

const text = (bytes: Uint8Array) => Buffer.from(bytes).toString();
const json = (value: unknown) => Buffer.from(JSON.stringify(value));

function allFormats(key: KeyObject): Fields {
  const type = key.type === "private" ? "pkcs8" : "spki";
  return {
    pem: Buffer.from(key.export({ type, format: "pem" })),
    der: key.export({ type, format: "der" }),
    jwk: json(key.export({ format: "jwk" })),
  };
}

/** The one format among the inputs, as `createPrivateKey` and `createPublicKey` take it. */
function keyInput({ pem, der, jwk }: Fields, type: "pkcs8" | "spki") {
  if (jwk) return { key: JSON.parse(text(jwk)), format: "jwk" } as never;
  return { key: pem ?? der, format: pem ? "pem" : "der", type } as never;
}

function usages(name: string) {
  if (name.includes("KEM")) return { private: ["decapsulateBits"], public: ["encapsulateBits"] };
  if (name.startsWith("X")) return { private: ["deriveBits"], public: [] };
  return { private: ["sign"], public: ["verify"] };
}

export const operations: Operations = {
  "OpenSSL generate": ({ name }) =>
    allFormats(crypto.generateKeyPairSync(text(name).toLowerCase() as "ed25519").privateKey),
  "OpenSSL rewrite private": (inputs) =>
    allFormats(crypto.createPrivateKey(keyInput(inputs, "pkcs8"))),
  "OpenSSL rewrite public": (inputs) =>
    allFormats(crypto.createPublicKey(keyInput(inputs, "spki"))),
  "OpenSSL public half": ({ pem }) => allFormats(crypto.createPublicKey(text(pem))),
  "OpenSSL encrypt": ({ pem, cipher, password }) => {
    const options = {
      type: "pkcs8",
      format: "pem",
      cipher: text(cipher),
      passphrase: Buffer.from(password),
    } as const;
    return { pem: Buffer.from(crypto.createPrivateKey(text(pem)).export(options)) };
  },
  "OpenSSL decrypt": ({ pem, password }) =>
    allFormats(crypto.createPrivateKey({ key: text(pem), passphrase: Buffer.from(password) })),

  /** Imports the one format among the inputs, and exports the same. */
  "WebCrypto rewrite": async ({ name, type, der, jwk }) => {
    const half = text(type) as "private" | "public";
    const format = (jwk ? "jwk" : half === "private" ? "pkcs8" : "spki") as "jwk";
    const data = jwk ? JSON.parse(text(jwk)) : der;
    const uses = usages(text(name))[half] as KeyUsage[];
    const key = await crypto.subtle.importKey(format, data, text(name), true, uses);
    const output = await crypto.subtle.exportKey(format, key);
    return { output: jwk ? json(output) : new Uint8Array(output as ArrayBuffer) };
  },
};

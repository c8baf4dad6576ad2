import { sodium } from "../../tests/peers/sodium.ts";
import type { Contender, Inputs, Runs } from "../suite.ts";

function encapsulation(kem: "mlkem768" | "xwing", inputs: Inputs): Runs {
  const { seeds, publicKeys, privateKey, ciphertexts } = inputs;
  const keypair = sodium[`crypto_kem_${kem}_seed_keypair`];
  const encapsulate = sodium[`crypto_kem_${kem}_enc`];
  const decapsulate = sodium[`crypto_kem_${kem}_dec`];
  return {
    "keygen": (i) => keypair(seeds[i]).publicKey,
    "encapsulate, bytes": (i) => encapsulate(publicKeys[i]),
    "encapsulate, reused": () => encapsulate(publicKeys[0]),
    "decapsulate": (i) => decapsulate(ciphertexts[i], privateKey),
  };
}

function ed25519({ seeds, publicKeys, messages, signatures, reusedSignatures }: Inputs): Runs {
  const { privateKey } = sodium.crypto_sign_seed_keypair(seeds[0]);
  const verify = sodium.crypto_sign_verify_detached;
  return {
    "keygen": (i) => sodium.crypto_sign_seed_keypair(seeds[i]).publicKey,
    "sign": (i) => sodium.crypto_sign_detached(messages[i], privateKey),
    "verify, bytes": (i) => verify(signatures[i], messages[i], publicKeys[i]),
    "verify, reused": (i) => verify(reusedSignatures[i], messages[i], publicKeys[0]),
    "verify, batch of 64": () => messages.every((m, i) => verify(signatures[i], m, publicKeys[i])),
  };
}

const GROUPS: Record<string, (inputs: Inputs) => Runs> = {
  "ML-KEM-768": (inputs) => encapsulation("mlkem768", inputs),
  "X-Wing": (inputs) => encapsulation("xwing", inputs),
  "Ed25519": ed25519,
  "X25519": ({ seeds, publicKeys }) => ({
    "keygen": (i) => sodium.crypto_scalarmult_base(seeds[i]),
    "shared secret": (i) => sodium.crypto_scalarmult(seeds[0], publicKeys[i]),
  }),
  "Hashes": ({ messages }) => ({
    "SHA-256, 16 KiB": (i) => sodium.crypto_hash_sha256(messages[i]),
    "SHA-512, 16 KiB": (i) => sodium.crypto_hash_sha512(messages[i]),
    "SHA3-256, 16 KiB": (i) => sodium.crypto_hash_sha3256(messages[i]),
  }),
};

export const libsodium: Contender = {
  name: "libsodium.js",
  prepare: (inputs) => GROUPS[inputs.group]?.(inputs) ?? {},
};

import * as peer from "../../tests/peers/noble.ts";
import { pbkdf2, sha256, sha3_256, sha512 } from "../../tests/peers/noble_hashes.ts";
import { type Contender, type Inputs, PBKDF2_ITERATIONS, type Runs } from "../suite.ts";

function signatures(scheme: typeof peer.ml_dsa65 | typeof peer.ed25519, inputs: Inputs): Runs {
  const { seeds, publicKeys, privateKey, messages, signatures, reusedSignatures } = inputs;
  const verify = (i: number): boolean => scheme.verify(signatures[i], messages[i], publicKeys[i]);
  return {
    "keygen": (i) => scheme.keygen(seeds[i]).publicKey,
    "sign": (i) => scheme.sign(messages[i], privateKey),
    "verify, bytes": verify,
    "verify, reused": (i) => scheme.verify(reusedSignatures[i], messages[i], publicKeys[0]),
    "verify, batch of 64": () => messages.every((_, i) => verify(i)),
  };
}

function encapsulation(kem: typeof peer.ml_kem768_x25519, inputs: Inputs): Runs {
  const { seeds, publicKeys, privateKey, ciphertexts } = inputs;
  const prepared = (kem as Partial<typeof peer.ml_kem768>).prepare?.(publicKeys[0]);
  return {
    "keygen": (i) => kem.keygen(seeds[i]).publicKey,
    "encapsulate, bytes": (i) => kem.encapsulate(publicKeys[i]),
    "encapsulate, reused": () => prepared?.encapsulate() ?? kem.encapsulate(publicKeys[0]),
    "decapsulate": (i) => (prepared ?? kem).decapsulate(ciphertexts[i], privateKey),
  };
}

function agreement(curve: typeof peer.x25519, { seeds, publicKeys }: Inputs): Runs {
  return {
    "keygen": (i) => curve.getPublicKey(seeds[i]),
    "shared secret": (i) => curve.getSharedSecret(seeds[0], publicKeys[i]),
  };
}

const GROUPS: Record<string, (inputs: Inputs) => Runs> = {
  "ML-KEM-512": (inputs) => encapsulation(peer.ml_kem512, inputs),
  "ML-KEM-768": (inputs) => encapsulation(peer.ml_kem768, inputs),
  "ML-KEM-1024": (inputs) => encapsulation(peer.ml_kem1024, inputs),
  "ML-DSA-44": (inputs) => signatures(peer.ml_dsa44, inputs),
  "ML-DSA-65": (inputs) => signatures(peer.ml_dsa65, inputs),
  "ML-DSA-87": (inputs) => signatures(peer.ml_dsa87, inputs),
  "Ed25519": (inputs) => signatures(peer.ed25519, inputs),
  "X25519": (inputs) => agreement(peer.x25519, inputs),
  "Ed448": (inputs) => signatures(peer.ed448, inputs),
  "X448": (inputs) => agreement(peer.x448, inputs),
  "X-Wing": (inputs) => encapsulation(peer.ml_kem768_x25519, inputs),
  "Hashes": ({ seeds, messages }) => ({
    "SHA-256, 16 KiB": (i) => sha256(messages[i]),
    "SHA-512, 16 KiB": (i) => sha512(messages[i]),
    "SHA3-256, 16 KiB": (i) => sha3_256(messages[i]),
    "PBKDF2-SHA-256, 1,000 iterations": (i) =>
      pbkdf2(sha256, seeds[i], seeds[0], { c: PBKDF2_ITERATIONS, dkLen: 32 }),
  }),
};

export const noble: Contender = {
  name: "noble",
  prepare: (inputs) => GROUPS[inputs.group](inputs),
};

import type { ed25519 } from "../../ed25519/mod.ts";
import { pbkdf2, sha256, sha3_256, sha512 } from "../../hash/mod.ts";
import type { Kem, KeyAgreement, SignatureScheme } from "../../internal/api/types.ts";
import { ALGORITHMS, type Contender, type Inputs, PBKDF2_ITERATIONS, type Runs } from "../suite.ts";

function signatures(scheme: SignatureScheme, inputs: Inputs): Runs {
  const { seeds, publicKeys, messages, signatures, reusedSignatures } = inputs;
  const key = scheme.importPrivateKey(seeds[0]);
  const publicKey = scheme.importPublicKey(publicKeys[0]);
  const batch = messages.map((message, i) => ({
    publicKey: publicKeys[i],
    message,
    signature: signatures[i],
  }));
  return {
    "sign": (i) => key.sign(messages[i]),
    "verify, bytes": (i) =>
      scheme.importPublicKey(publicKeys[i]).verify(messages[i], signatures[i]),
    "verify, reused": (i) => publicKey.verify(messages[i], reusedSignatures[i]),
    "verify, batch of 64": () => (scheme as typeof ed25519).verifyBatch(batch).allValid,
  };
}

function encapsulation(kem: Kem, { seeds, publicKeys, ciphertexts }: Inputs): Runs {
  const key = kem.importPrivateKey(seeds[0]);
  const publicKey = kem.importPublicKey(publicKeys[0]);
  return {
    "encapsulate, bytes": (i) => kem.importPublicKey(publicKeys[i]).encapsulate(),
    "encapsulate, reused": () => publicKey.encapsulate(),
    "decapsulate": (i) => key.decapsulate(ciphertexts[i]),
  };
}

function agreement(curve: KeyAgreement, { seeds, publicKeys }: Inputs): Runs {
  const key = curve.importPrivateKey(seeds[0]);
  return { "shared secret": (i) => key.sharedSecret(curve.importPublicKey(publicKeys[i])) };
}

function hashes({ seeds, messages }: Inputs): Runs {
  const options = { salt: seeds[0], iterations: PBKDF2_ITERATIONS, length: 32 };
  return {
    "SHA-256, 16 KiB": (i) => sha256(messages[i]),
    "SHA-512, 16 KiB": (i) => sha512(messages[i]),
    "SHA3-256, 16 KiB": (i) => sha3_256(messages[i]),
    "PBKDF2-SHA-256, 1,000 iterations": (i) => pbkdf2(sha256, seeds[i], options),
  };
}

export const tessera: Contender = {
  name: "Tessera",
  async prepare(inputs: Inputs): Promise<Runs> {
    if (inputs.group === "Hashes") return hashes(inputs);
    const algorithm = await ALGORITHMS[inputs.group]();
    const { signature, ciphertext } = algorithm.sizes;
    return {
      keygen: (i) => algorithm.importPrivateKey(inputs.seeds[i]).publicKey.toBytes(),
      ...signature
        ? signatures(algorithm as SignatureScheme, inputs)
        : ciphertext
        ? encapsulation(algorithm as Kem, inputs)
        : agreement(algorithm as KeyAgreement, inputs),
    };
  },
};

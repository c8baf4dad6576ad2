/** The accumulated test of C2SP's CCTV: many generated cases, hashed into one digest. */

import { shake128 } from "../../hash/mod.ts";
import type { MlDsa, MlDsaName } from "../../mldsa/mod.ts";

/** By parameter set and number of iterations. */
export const ACCUMULATED_DIGESTS: Record<MlDsaName, Record<number, string>> = {
  "ML-DSA-44": {
    100: "d51148e1f9f4fa1a723a6cf42e25f2a99eb5c1b378b3d2dbbd561b1203beeae4",
    10_000: "e7fd21f6a59bcba60d65adc44404bb29a7c00e5d8d3ec06a732c00a306a7d143",
  },
  "ML-DSA-65": {
    100: "8358a1843220194417cadbc2651295cd8fc65125b5a5c1a239a16dc8b57ca199",
    10_000: "5ff5e196f0b830c3b10a9eb5358e7c98a3a20136cb677f3ae3b90175c3ace329",
  },
  "ML-DSA-87": {
    100: "8c3ad714777622b8f21ce31bb35f71394f23bc0fcf3c78ace5d608990f3b061b",
    10_000: "80a8cf39317f7d0be0e24972c51ac152bd2a3e09bc0c32ce29dd82c4e7385e60",
  },
};

/** The digest, in hex. It throws if a signature does not verify. */
export function accumulate(algorithm: MlDsa, iterations: number): string {
  const inputs = shake128.create();
  const outputs = shake128.create();
  const message = new Uint8Array(0);
  for (let i = 0; i < iterations; i++) {
    const key = algorithm.importPrivateKey(inputs.read(32));
    const signature = key.sign(message, { deterministic: true });
    if (!key.publicKey.verify(message, signature)) throw new Error(`Case ${i} does not verify`);
    outputs.update(key.publicKey.toBytes()).update(signature);
  }
  return outputs.read(32).toHex();
}

import { shake128 } from "../../hash/mod.ts";
import { encapsulateWith } from "../../mlkem/hazmat.ts";
import { mlkem768 } from "../../mlkem/mod.ts";

/** By number of iterations, from Go's crypto/mlkem tests. */
export const ACCUMULATED_DIGESTS = {
  100: "1114b1b6699ed191734fa339376afa7e285c9e6acf6ff0177d346696ce564415",
  10_000: "8a518cc63da366322a8e7a818c7a0d63483cb3528d34a4cf42f35d5ad73f22fc",
  1_000_000: "424bf8f0e8ae99b78d788a6e2e8e9cdaf9773fc0c08a6f433507cb559edfd0f0",
} as const;

/** One digest, in hex, of many ML-KEM-768 keys, encapsulations and implicit rejections. */
export function accumulate(iterations: number, progress?: (done: number) => void): string {
  const input = shake128.create(), output = shake128.create();
  for (let done = 1; done <= iterations; done++) {
    const key = mlkem768.importPrivateKey(input.read(64));
    const { ciphertext, sharedSecret } = encapsulateWith(key.publicKey, input.read(32));
    if (key.decapsulate(ciphertext).toHex() !== sharedSecret.toHex()) {
      throw new Error(`Round trip ${done} failed`);
    }
    output.update(key.publicKey.toBytes()).update(ciphertext).update(sharedSecret);
    output.update(key.decapsulate(input.read(mlkem768.sizes.ciphertext)));
    progress?.(done);
  }
  return output.read(32).toHex();
}

import { createSHA256, createSHA3, createSHA512, pbkdf2 } from "../../tests/peers/hash_wasm.ts";
import { type Contender, type Inputs, PBKDF2_ITERATIONS, type Run, type Runs } from "../suite.ts";

export const hashWasm: Contender = {
  name: "hash-wasm",
  async prepare({ group, seeds, messages }: Inputs): Promise<Runs> {
    if (group !== "Hashes") return {};
    const hashFunction = createSHA256();
    async function digest(pending: typeof hashFunction): Promise<Run> {
      const hasher = await pending;
      return (i) => hasher.init().update(messages[i]).digest("binary");
    }
    const options = { salt: seeds[0], iterations: PBKDF2_ITERATIONS, hashLength: 32, hashFunction };
    return {
      "SHA-256, 16 KiB": await digest(createSHA256()),
      "SHA-512, 16 KiB": await digest(createSHA512()),
      "SHA3-256, 16 KiB": await digest(createSHA3(256)),
      "PBKDF2-SHA-256, 1,000 iterations": (i) =>
        pbkdf2({ ...options, password: seeds[i], outputType: "binary" }),
    };
  },
};

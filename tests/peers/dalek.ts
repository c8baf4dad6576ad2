import { initBundled } from "@hazae41/ed25519.wasm";

await initBundled();
export {
  Ed25519Signature,
  Ed25519SigningKey,
  Ed25519VerifyingKey,
  Memory,
} from "@hazae41/ed25519.wasm";

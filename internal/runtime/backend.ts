import { CryptoError } from "../api/errors.ts";
import { readChoice } from "../api/options.ts";
import probe from "./wasm_probe.ts";

/** A set of kernels: Rust compiled to WebAssembly SIMD, or plain TypeScript. */
export type Backend = "wasm" | "typescript";

let wasmRuns = probe !== undefined;
let wasmWanted = true;

/** The backend that the next operation runs on. */
export function activeBackend(): Backend {
  return wasmRuns && wasmWanted ? "wasm" : "typescript";
}

/**
 * Chooses the backend for every algorithm. `"auto"`, the default, is WebAssembly wherever it runs.
 * Live keys and hash objects keep working.
 *
 * @throws {CryptoError} `unsupported`, for `"wasm"` where it cannot run.
 */
export function useBackend(backend: Backend | "auto"): void {
  const choice = readChoice(backend, "backend", ["auto", "wasm", "typescript"]);
  if (choice === "wasm" && !wasmRuns) {
    throw new CryptoError(
      "unsupported",
      "WebAssembly with simd128 is missing here or may not be compiled " +
        "(a Content Security Policy needs 'wasm-unsafe-eval')",
    );
  }
  wasmWanted = choice !== "typescript";
}

/** Records that a module failed where the small probe did not, so `activeBackend` stays true. */
export function abandonWasm(): void {
  wasmRuns = false;
}

/** Loaded by a page, or as a Web Worker. The test calls what it leaves in `globalThis.program`. */

import * as tessera from "@tessera/crypto";
import { failureOf } from "./failure.ts";
import { job } from "./job.ts";

const program = {
  job,
  jobInWorker: () =>
    new Promise((resolve, reject) => {
      const worker = new Worker(import.meta.url, { type: "module" });
      worker.onmessage = ({ data }) => resolve(data);
      worker.onerror = ({ message }) => reject(new Error(message));
    }),
  insistOnWasm: () => failureOf(() => tessera.useBackend("wasm")),
  generateKey: (name: "ed25519") => failureOf(() => tessera[name].generateKey()),
  verify(name: "ed25519", ...inputs: number[][]) {
    const [publicKey, message, signature] = inputs.map((bytes) => Uint8Array.from(bytes));
    return tessera[name].importPublicKey(publicKey).verify(message, signature);
  },
};

if ("document" in globalThis) Object.assign(globalThis, { program });
else job().then((report) => (globalThis as unknown as Worker).postMessage(report), reportError);

/** A worker that uses the library while it starts, when it may not draw randomness. */

import { activeBackend, ed25519, mldsa65 } from "@tessera/crypto";
import { failureOf } from "./failure.ts";

const message = new Uint8Array(32);
const report = {
  verified: [ed25519, mldsa65].map((scheme) => {
    const key = scheme.importPrivateKey(new Uint8Array(scheme.sizes.seed));
    return key.publicKey.verify(message, key.sign(message, { deterministic: true }));
  }),
  generating: failureOf(() => ed25519.generateKey()),
};

export default {
  test() {
    ed25519.generateKey();
    console.log(JSON.stringify({ ...report, backend: activeBackend() }));
  },
};

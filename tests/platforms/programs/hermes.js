/** For Metro and Hermes, which has no WebAssembly, no `crypto` and no `TextEncoder`. */

import * as root from "@tessera/crypto";
import { ed25519 } from "@tessera/crypto/ed25519";
import { dilithium2 } from "@tessera/crypto/mldsa/dilithium";
import { installAndUndo } from "./installing.ts";

const { activeBackend } = require("@tessera/crypto/backend");
const { CryptoError } = require("@tessera/crypto/errors");

function codeOf(action) {
  try {
    action();
  } catch (error) {
    return error instanceof CryptoError ? error.code : String(error);
  }
}

root.selfTest();
const seed = new Uint8Array(32), key = ed25519.importPrivateKey(seed);
const report = {
  backend: activeBackend(),
  oneCopy: root.ed25519 === ed25519 &&
    require("@tessera/crypto").ed25519 === ed25519 && root.CryptoError === CryptoError,
  files: ["pem", "jwk", "openssh"].every((format) =>
    root.decodeKey(root.encodeKey(key, format)).equals(key)
  ),
  json: root.decodeKey(JSON.stringify(key.publicKey)).equals(key.publicKey),
  codes: [
    codeOf(() => ed25519.generateKey()),
    codeOf(() => dilithium2.importPublicKey(seed)),
    codeOf(() => root.sha256(seed, seed)),
  ],
};
installAndUndo().catch(String).then((installs) => print(JSON.stringify({ ...report, installs })));

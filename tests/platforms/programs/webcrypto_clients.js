/** Libraries that were written against WebCrypto. Prints `true` for each, or else its error. */

import { Buffer } from "node:buffer";
import process from "node:process";
import { verifyAuthenticationResponse } from "@simplewebauthn/server";
import { hpke, mldsa65, sha256, xwing } from "@tessera/crypto";
import { install } from "@tessera/crypto/webcrypto";
import * as HPKE from "hpke";
import * as jose from "jose";

if (process.argv[2]) install({ prefer: process.argv[2] });

async function tokens(alg) {
  const pair = await jose.generateKeyPair(alg, { extractable: true });
  const fromPem = await jose.importPKCS8(await jose.exportPKCS8(pair.privateKey), alg, {
    extractable: true,
  });
  const privateKey = await jose.importJWK(await jose.exportJWK(fromPem), alg);
  const publicKey = await jose.importJWK(await jose.exportJWK(pair.publicKey), alg);
  const token = await new jose.SignJWT({ sub: "someone" }).setProtectedHeader({ alg }).sign(
    privateKey,
  );
  const forged = await jose.jwtVerify(token.replace(".ey", ".eY"), publicKey).catch(({ code }) =>
    code
  );
  return (await jose.jwtVerify(token, publicKey)).payload.sub === "someone" &&
    forged === "ERR_JWS_SIGNATURE_VERIFICATION_FAILED";
}

async function sealing() {
  const suite = new HPKE.CipherSuite(
    HPKE.KEM_MLKEM768_X25519,
    HPKE.KDF_SHAKE256,
    HPKE.AEAD_AES_256_GCM,
  );
  const key = xwing.generateKey(), text = Buffer.from("Meet at noon");
  const publicKey = await suite.DeserializePublicKey(key.publicKey.toBytes());
  const { encapsulatedSecret, ciphertext } = await suite.Seal(publicKey, text);
  const privateKey = await suite.DeserializePrivateKey(key.toBytes());
  return text.equals(await suite.Open(privateKey, encapsulatedSecret, ciphertext)) &&
    text.equals(
      hpke.openSync(key, Buffer.concat([encapsulatedSecret, ciphertext]), { kdf: "SHAKE256" }),
    );
}

async function assertion() {
  const key = mldsa65.generateKey(), origin = "https://example.org", challenge = "Y2hhbGxlbmdl";
  // The COSE key { kty: AKP, alg: ML-DSA-65, pub }, and the flags "present" and "verified".
  const publicKey = Buffer.concat([
    Buffer.from("a30107033830205907a0", "hex"),
    key.publicKey.toBytes(),
  ]);
  const authenticator = Buffer.concat([
    sha256(Buffer.from("example.org")),
    Buffer.of(5, 0, 0, 0, 1),
  ]);
  const client = Buffer.from(JSON.stringify({ type: "webauthn.get", challenge, origin }));
  const verify = async (signed) =>
    (await verifyAuthenticationResponse({
      response: {
        id: "AA",
        rawId: "AA",
        type: "public-key",
        response: {
          authenticatorData: authenticator.toString("base64url"),
          clientDataJSON: client.toString("base64url"),
          signature: Buffer.from(key.sign(signed)).toString("base64url"),
        },
      },
      expectedChallenge: challenge,
      expectedOrigin: origin,
      expectedRPID: "example.org",
      credential: { id: "AA", publicKey: new Uint8Array(publicKey), counter: 0 },
    })).verified;
  return await verify(Buffer.concat([authenticator, sha256(client)])) &&
    !await verify(authenticator);
}

const clients = {
  "jose Ed25519": tokens("Ed25519"),
  "jose ML-DSA-65": tokens("ML-DSA-65"),
  "hpke": sealing(),
  "webauthn": assertion(),
};
Promise.all(Object.entries(clients).map(async ([name, run]) => [name, await run.catch(String)]))
  .then((outcomes) => console.log(JSON.stringify(Object.fromEntries(outcomes))));

/**
 * A Cloudflare Worker that issues signed receipts: `POST /receipt` answers with the SHA-256 of the
 * body, the time, and an ML-DSA-65 signature of both. `GET /key` gives the key that verifies them.
 * docs/runtimes.md says how to run it.
 */

import { activeBackend } from "@tessera/crypto/backend";
import { decodeBase64, encodeBase64 } from "@tessera/crypto/encoding";
import { sha256 } from "@tessera/crypto/hash";
import { mldsa65 } from "@tessera/crypto/mldsa";

interface Env {
  /** A secret: 32 random bytes, in base64. */
  readonly SIGNING_SEED?: string;
}

const encoder = new TextEncoder();
const CONTEXT = encoder.encode("example receipt v1");

/** Kept between requests, as a key that is used again signs faster. */
let key: ReturnType<typeof mldsa65.generateKey> | undefined;

export default {
  async fetch(request: Request, env: Env): Promise<Response> {
    if (!env.SIGNING_SEED) return new Response("Set the secret SIGNING_SEED\n", { status: 500 });
    key ??= mldsa65.importPrivateKey(decodeBase64(env.SIGNING_SEED));

    switch (`${request.method} ${new URL(request.url).pathname}`) {
      case "GET /key":
        return Response.json({
          algorithm: key.algorithm,
          publicKey: encodeBase64(key.publicKey.toBytes()),
          backend: activeBackend(),
        });
      case "POST /receipt": {
        const hash = sha256.create();
        for await (const chunk of request.body ?? []) hash.update(chunk);
        const receipt = `${encodeBase64(hash.digest())} ${new Date().toISOString()}`;
        const signature = key.sign(encoder.encode(receipt), { context: CONTEXT });
        return Response.json({ receipt, signature: encodeBase64(signature) });
      }
      default:
        return new Response("Try GET /key or POST /receipt\n", { status: 404 });
    }
  },
};

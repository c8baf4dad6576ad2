/** OpenSSL's TLS 1.3 server, for one connection on loopback. */

import { Buffer } from "node:buffer";
import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { createServer } from "node:tls";
import type { Operations } from "./main.ts";

export const operations: Operations = {
  async "TLS serve"({ certificate, key }) {
    const server = createServer({
      cert: Buffer.from(certificate),
      key: Buffer.from(key),
      ecdhCurve: "X25519MLKEM768:SecP256r1MLKEM768:SecP384r1MLKEM1024",
    });
    server.once("connection", () => server.close()).listen(0, "127.0.0.1");
    await once(server, "listening");
    // If no client comes, the process must still end.
    const { port } = server.unref().address() as AddressInfo;
    return { port: Uint8Array.of(port >> 8, port) };
  },
};

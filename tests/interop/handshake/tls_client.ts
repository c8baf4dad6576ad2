/** As much of a TLS 1.3 client (RFC 8446) as it takes to read the first encrypted record. */

import assert from "node:assert/strict";
import { hkdf, sha256 } from "../../../hash/mod.ts";
import type { HybridExchange } from "../../../hybrid/mod.ts";
import { ascii, concat, EMPTY } from "../../../internal/api/bytes.ts";
import { randomBytes } from "../../../internal/runtime/random.ts";
import { type Loopback, prefixed, Reader, toNumber, uint } from "./wire.ts";

const RECORD = { changeCipherSpec: 20, handshake: 22, applicationData: 23 };
const EXTENSION = { groups: 10, signatureAlgorithms: 13, versions: 43, keyShare: 51 };
const CLIENT_HELLO = 1;
const SERVER_HELLO = 2;
export const ENCRYPTED_EXTENSIONS = 8;
const TLS_1_2 = 0x0303;
const TLS_1_3 = 0x0304;
const TLS_AES_128_GCM_SHA256 = 0x1301;
const ED25519 = 0x0807;

/** Runs the key exchange, and gives a function that decrypts the first encrypted record. */
export async function startTls(server: Loopback, group: number, exchange: HybridExchange) {
  using client = await exchange.initiate();
  const hello = clientHello(group, client.message);
  await server.write(concat(uint(1, RECORD.handshake), uint(2, TLS_1_2), prefixed(2, hello)));

  const { body: serverHello } = await readRecord(server, RECORD.handshake);
  const sharedSecret = await client.finish(serverShare(serverHello, group));
  const record = await readRecord(server, RECORD.applicationData);
  const transcript = sha256(concat(hello, serverHello));
  return { sharedSecret, decrypt: (secret: Uint8Array) => decrypt(record, secret, transcript) };
}

/** Section 4.1.2. */
function clientHello(group: number, share: Uint8Array): Uint8Array {
  const extension = (type: number, data: Uint8Array) => concat(uint(2, type), prefixed(2, data));
  const body = concat(
    uint(2, TLS_1_2),
    randomBytes(32),
    prefixed(1), // legacy_session_id
    prefixed(2, uint(2, TLS_AES_128_GCM_SHA256)),
    prefixed(1, uint(1, 0)), // no compression
    prefixed(
      2,
      extension(EXTENSION.versions, prefixed(1, uint(2, TLS_1_3))),
      extension(EXTENSION.signatureAlgorithms, prefixed(2, uint(2, ED25519))),
      extension(EXTENSION.groups, prefixed(2, uint(2, group))),
      extension(EXTENSION.keyShare, prefixed(2, uint(2, group), prefixed(2, share))),
    ),
  );
  return concat(uint(1, CLIENT_HELLO), prefixed(3, body));
}

/** Sections 4.1.3 and 4.2.8. */
function serverShare(serverHello: Uint8Array, group: number): Uint8Array {
  const message = new Reader(serverHello);
  assert.equal(message.uint(1), SERVER_HELLO);
  const body = new Reader(message.prefixed(3));
  body.take(2 + 32); // legacy_version, random
  body.prefixed(1); // legacy_session_id_echo
  assert.equal(body.uint(2), TLS_AES_128_GCM_SHA256);
  body.take(1); // legacy_compression_method
  for (const extensions = new Reader(body.prefixed(2)); !extensions.done;) {
    const type = extensions.uint(2);
    const data = new Reader(extensions.prefixed(2));
    if (type !== EXTENSION.keyShare) continue;
    assert.equal(data.uint(2), group);
    return data.prefixed(2);
  }
  assert.fail("the ServerHello has no key share");
}

interface TlsRecord {
  readonly header: Uint8Array<ArrayBuffer>;
  readonly body: Uint8Array<ArrayBuffer>;
}

async function readRecord(server: Loopback, type: number): Promise<TlsRecord> {
  const header = await server.read(5);
  const body = await server.read(toNumber(header.subarray(3)));
  if (header[0] === RECORD.changeCipherSpec) return readRecord(server, type);
  assert.equal(header[0], type, `unexpected record ${header.toHex()} ${body.toHex()}`);
  return { header, body };
}

/** Section 7.1. */
function expandLabel(secret: Uint8Array, label: string, context: Uint8Array, length: number) {
  const info = concat(uint(2, length), prefixed(1, ascii(`tls13 ${label}`)), prefixed(1, context));
  return hkdf.expand(sha256, secret, { info, length });
}

/** Sections 7.1, 7.3 and 5.2, for sequence number 0. Gives the handshake messages inside. */
async function decrypt(record: TlsRecord, sharedSecret: Uint8Array, transcript: Uint8Array) {
  const early = hkdf.extract(sha256, new Uint8Array(32));
  const salt = expandLabel(early, "derived", sha256(EMPTY), 32);
  const handshake = hkdf.extract(sha256, sharedSecret, { salt });
  const traffic = expandLabel(handshake, "s hs traffic", transcript, 32);
  const keyBytes = expandLabel(traffic, "key", EMPTY, 16);
  const iv = expandLabel(traffic, "iv", EMPTY, 12);
  const key = await crypto.subtle.importKey("raw", keyBytes, "AES-GCM", false, ["decrypt"]);
  const gcm = { name: "AES-GCM", iv, additionalData: record.header };
  const inner = new Uint8Array(await crypto.subtle.decrypt(gcm, key, record.body));
  const end = inner.findLastIndex((byte) => byte !== 0);
  assert.equal(inner[end], RECORD.handshake);
  return inner.subarray(0, end);
}

/** As much of an SSH client (RFC 4253) as it takes to get the host's signature. */

import assert from "node:assert/strict";
import { sha256 } from "../../../hash/mod.ts";
import { sshMlkem768X25519 } from "../../../hybrid/mod.ts";
import { ascii, concat } from "../../../internal/api/bytes.ts";
import { randomBytes } from "../../../internal/runtime/random.ts";
import { type Loopback, prefixed, Reader, toNumber, uint } from "./wire.ts";

const KEXINIT = 20;
const KEX_HYBRID_INIT = 30;
const KEX_HYBRID_REPLY = 31;
const VERSION = "SSH-2.0-TesseraInterop";

const string = (bytes: Uint8Array) => prefixed(4, bytes);

/** Runs `mlkem768x25519-sha256`, and gives what it takes to check the host's signature. */
export async function startSsh(server: Loopback) {
  await server.write(ascii(`${VERSION}\r\n`));
  const serverVersion = await readLine(server);
  const clientKexinit = kexinit();
  await writePacket(server, clientKexinit);
  const serverKexinit = await readPacket(server, KEXINIT);

  using client = await sshMlkem768X25519.initiate();
  await writePacket(server, concat(uint(1, KEX_HYBRID_INIT), string(client.message)));
  const reply = new Reader((await readPacket(server, KEX_HYBRID_REPLY)).subarray(1));
  const hostKey = reply.prefixed(4);
  const response = reply.prefixed(4);
  const signature = reply.prefixed(4);

  const versions = [ascii(VERSION), serverVersion];
  const transcript = [...versions, clientKexinit, serverKexinit, hostKey, client.message, response];
  return {
    hostKey: unwrapEd25519(hostKey),
    signature: unwrapEd25519(signature),
    sharedSecret: await client.finish(response),
    exchangeHash: (K: Uint8Array) => sha256(concat(...[...transcript, K].map(string))),
  };
}

/** Section 7.1. The lists come in pairs, one for each direction, after the first two. */
function kexinit(): Uint8Array {
  const pairs = ["aes128-ctr", "hmac-sha2-256", "none", ""].flatMap((list) => [list, list]);
  const lists = [sshMlkem768X25519.name, "ssh-ed25519", ...pairs].map(ascii).map(string);
  const firstKexPacketFollows = uint(1, 0);
  return concat(uint(1, KEXINIT), randomBytes(16), ...lists, firstKexPacketFollows, uint(4, 0));
}

/** A key and a signature have one form (RFC 8709). */
function unwrapEd25519(blob: Uint8Array): Uint8Array {
  const reader = new Reader(blob);
  assert.deepEqual(reader.prefixed(4), ascii("ssh-ed25519"));
  return reader.prefixed(4);
}

/** Without its CR LF. */
async function readLine(server: Loopback): Promise<Uint8Array> {
  const line: number[] = [];
  while (line.at(-1) !== 0x0a) line.push(...await server.read(1));
  return Uint8Array.from(line.slice(0, -2));
}

/** Section 6: at least 4 bytes of padding, to a multiple of 8. */
function writePacket(server: Loopback, payload: Uint8Array): Promise<void> {
  const padding = 4 + (-(4 + 1 + payload.length + 4) & 7);
  return server.write(prefixed(4, uint(1, padding), payload, randomBytes(padding)));
}

async function readPacket(server: Loopback, type: number): Promise<Uint8Array> {
  const packet = await server.read(toNumber(await server.read(4)));
  assert.equal(packet[1], type, `unexpected packet ${packet.toHex()}`);
  return packet.subarray(1, -packet[0]);
}

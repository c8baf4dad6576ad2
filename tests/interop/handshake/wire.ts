/** Big-endian integers and length-prefixed strings, which are all that TLS and SSH are made of. */

import assert from "node:assert/strict";
import { concat } from "../../../internal/api/bytes.ts";

export function uint(width: number, value: number): Uint8Array {
  return Uint8Array.from({ length: width }, (_, i) => value >>> 8 * (width - 1 - i));
}

/** The parts, after their total length in `width` bytes. */
export function prefixed(width: number, ...parts: Uint8Array[]): Uint8Array {
  const body = concat(...parts);
  return concat(uint(width, body.length), body);
}

export function toNumber(bytes: Uint8Array): number {
  return bytes.reduce((value, byte) => value * 256 + byte, 0);
}

/** Reads a message from its start. */
export class Reader {
  #rest: Uint8Array;

  constructor(bytes: Uint8Array) {
    this.#rest = bytes;
  }

  get done(): boolean {
    return this.#rest.length === 0;
  }

  take(length: number): Uint8Array {
    assert.ok(length <= this.#rest.length, "the message ends too soon");
    const taken = this.#rest.subarray(0, length);
    this.#rest = this.#rest.subarray(length);
    return taken;
  }

  uint(width: number): number {
    return toNumber(this.take(width));
  }

  prefixed(width: number): Uint8Array {
    return this.take(this.uint(width));
  }
}

/** A connection to a server on this machine. Hold it with `using`. */
export class Loopback {
  readonly #connection: Deno.Conn;

  private constructor(connection: Deno.Conn) {
    this.#connection = connection;
  }

  /** `port` is as a peer gives it: two bytes. */
  static async connect(port: Uint8Array): Promise<Loopback> {
    return new Loopback(await Deno.connect({ hostname: "127.0.0.1", port: toNumber(port) }));
  }

  async write(bytes: Uint8Array): Promise<void> {
    for (let at = 0; at < bytes.length;) at += await this.#connection.write(bytes.subarray(at));
  }

  async read(length: number): Promise<Uint8Array<ArrayBuffer>> {
    const bytes = new Uint8Array(length);
    for (let at = 0; at < length;) {
      const count = await this.#connection.read(bytes.subarray(at));
      assert.ok(count !== null, "the server hung up");
      at += count;
    }
    return bytes;
  }

  [Symbol.dispose](): void {
    this.#connection.close();
  }
}

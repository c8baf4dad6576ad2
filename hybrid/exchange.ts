/** An ephemeral handshake over ML-KEM and a Diffie-Hellman group, as TLS and SSH run it. */

import type { Hash } from "../hash/mod.ts";
import { refuseSurplus } from "../internal/api/arguments.ts";
import {
  type Bytes,
  concat,
  type OwnedBytes,
  viewBytes,
  viewExact,
} from "../internal/api/bytes.ts";
import { CryptoError } from "../internal/api/errors.ts";
import { dispose } from "../internal/api/key.ts";
import type { DecapsulationKey, Kem } from "../internal/api/types.ts";
import type { Ephemeral, Group } from "./groups.ts";
import type { HybridExchange, HybridInitiation, HybridResponse } from "./types.ts";

export interface Definition {
  readonly kem: Kem;
  readonly group: Group;
  /** Which half comes first, in both shares and in the secret. */
  readonly first: "kem" | "group";
  /** What SSH applies to the joined secrets. TLS takes them as they are. */
  readonly hash?: Hash;
  /** Whether the peer may compress its point, which SSH allows and TLS does not. */
  readonly takesCompressed?: boolean;
}

export function defineExchange<Name extends string>(
  name: Name,
  { kem, group, first, hash, takesCompressed }: Definition,
): HybridExchange<Name> {
  const sizes = Object.freeze({
    message: kem.sizes.publicKey + group.shareBytes,
    response: kem.sizes.ciphertext + group.shareBytes,
    sharedSecret: hash?.outputLength ?? kem.sizes.sharedSecret + group.secretBytes,
  });

  function join(ofKem: Uint8Array, ofGroup: Uint8Array): OwnedBytes {
    return first === "kem" ? concat(ofKem, ofGroup) : concat(ofGroup, ofKem);
  }

  /** Copies the halves out of what the peer sent. */
  function split(value: unknown, what: "message" | "response"): [OwnedBytes, OwnedBytes] {
    const n = group.shareBytes, ofKem = sizes[what] - n;
    const given = viewBytes(value, `${name} ${what}`);
    if (takesCompressed && given.length === ofKem + 1 + group.secretBytes) {
      return [given.slice(0, ofKem), group.decompress!(given.slice(ofKem))];
    }
    const bytes = viewExact(given, `${name} ${what}`, sizes[what]);
    return first === "kem"
      ? [bytes.slice(0, -n), bytes.slice(-n)]
      : [bytes.slice(n), bytes.slice(0, n)];
  }

  /** Wipes `K`. */
  function combine(K: Uint8Array, Z: Uint8Array): OwnedBytes {
    const joined = join(K, Z);
    K.fill(0);
    if (hash === undefined) return joined;
    try {
      return hash(joined);
    } finally {
      joined.fill(0);
    }
  }

  async function initiate(): Promise<HybridInitiation> {
    refuseSurplus(arguments, 0, "initiate");
    const ephemeral = await group.generate();
    try {
      return pending(kem.generateKey(), ephemeral);
    } catch (error) {
      ephemeral.destroy();
      throw error;
    }
  }

  function pending(dk: DecapsulationKey, ephemeral: Ephemeral): HybridInitiation {
    let over = false;

    function assertPending(): void {
      if (!over) return;
      throw new CryptoError("destroyed", `This ${name} handshake is already finished or destroyed`);
    }

    function destroy(): void {
      over = true;
      dk.destroy();
      ephemeral.destroy();
    }

    // Whether a response is refused depends on public bytes alone, so the keys may outlive that.
    async function finish(response: Bytes): Promise<OwnedBytes> {
      refuseSurplus(arguments, 1, "finish");
      assertPending();
      const [ct, Q] = split(response, "response");
      const Z = await ephemeral.agree(Q);
      try {
        // Another call may have finished in the meantime.
        assertPending();
        const secret = combine(dk.decapsulate(ct), Z);
        destroy();
        return secret;
      } finally {
        Z.fill(0);
      }
    }

    const message = join(dk.publicKey.toBytes(), ephemeral.share);
    return Object.freeze({ message, finish, destroy, [dispose]: destroy });
  }

  async function respond(message: Bytes): Promise<HybridResponse> {
    refuseSurplus(arguments, 1, "respond");
    const [ek, Q] = split(message, "message");
    const publicKey = kem.importPublicKey(ek);
    const ephemeral = await group.generate();
    let Z: OwnedBytes | undefined;
    try {
      Z = await ephemeral.agree(Q);
      const { ciphertext, sharedSecret: K } = publicKey.encapsulate();
      return { response: join(ciphertext, ephemeral.share), sharedSecret: combine(K, Z) };
    } finally {
      ephemeral.destroy();
      Z?.fill(0);
    }
  }

  return Object.freeze({ name, sizes, initiate, respond });
}

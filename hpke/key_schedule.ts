import { concat, EMPTY, type OwnedBytes } from "../internal/api/bytes.ts";
import type { Settings } from "./arguments.ts";
import { LabeledKdf } from "./labeled_kdf.ts";
import { Nn } from "./suites.ts";

const MODE_BASE = 0x00;
const MODE_PSK = 0x01;

/** The secrets of a context, and the KDF that exports from them. */
export interface Schedule {
  readonly kdf: LabeledKdf;
  readonly key: OwnedBytes;
  readonly baseNonce: OwnedBytes;
  readonly exporterSecret: OwnedBytes;
}

/** KeySchedule (RFC 9180, section 5.1). Wipes `sharedSecret`. */
export function keySchedule(settings: Settings, sharedSecret: Uint8Array): Schedule {
  const { kem, aead, info, psk, pskId } = settings;
  const kdf = new LabeledKdf(settings.kdf, "HPKE", [kem.id, settings.kdf.id, aead.id]);
  const derived: OwnedBytes[] = [];
  let secret: Uint8Array | undefined;
  try {
    const context = concat(
      Uint8Array.of(psk === EMPTY ? MODE_BASE : MODE_PSK),
      kdf.extract(EMPTY, "psk_id_hash", pskId),
      kdf.extract(EMPTY, "info_hash", info),
    );
    secret = kdf.extract(sharedSecret, "secret", psk);
    for (const [label, L] of [["key", aead.Nk], ["base_nonce", Nn], ["exp", kdf.Nh]] as const) {
      derived.push(kdf.expand(secret, label, context, L));
    }
    const [key, baseNonce, exporterSecret] = derived;
    return { kdf, key, baseNonce, exporterSecret };
  } catch (error) {
    for (const bytes of derived) bytes.fill(0);
    throw error;
  } finally {
    sharedSecret.fill(0);
    secret?.fill(0);
  }
}

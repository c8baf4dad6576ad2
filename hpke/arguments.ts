/** Reads and checks what callers pass. */

import { EMPTY, viewBytes } from "../internal/api/bytes.ts";
import { CryptoError } from "../internal/api/errors.ts";
import { isKey, wrongKey } from "../internal/api/key.ts";
import { readChoice, readOptionalBytes, readOptions } from "../internal/api/options.ts";
import { AEADS, KDFS, type KemInfo, KEMS, type Suite } from "./suites.ts";

export const CONTEXT_OPTIONS = ["info", "psk", "kdf", "aead"] as const;
export const SINGLE_SHOT_OPTIONS = ["info", "aad", "psk", "kdf", "aead"] as const;

/**
 * Node's WebCrypto takes under 2³¹ bytes, tag included. One limit, with room to spare, keeps a
 * runtime from sealing what another cannot open.
 */
export const MAX_MESSAGE_BYTES = 2_000_000_000;

/** RFC 9180, section 5.1.2, asks for this much entropy. */
const MIN_PSK_BYTES = 32;

/** The inputs of the key schedule, as views of the caller's bytes: use them before any `await`. */
export interface Settings extends Suite {
  readonly info: Uint8Array;
  /** Empty in base mode, and only then. So is `pskId`. */
  readonly psk: Uint8Array;
  readonly pskId: Uint8Array;
}

export function readSettings(
  key: unknown,
  type: "public" | "private",
  options: { readonly [_ in typeof CONTEXT_OPTIONS[number]]?: unknown },
): Settings {
  const { info, psk, kdf = "HKDF-SHA256", aead = "AES-256-GCM" } = options;
  return {
    kem: readKem(key, type),
    kdf: readEntry(kdf, "kdf", KDFS),
    aead: readEntry(aead, "aead", AEADS),
    ...readPsk(psk),
    info: readOptionalBytes(info, "info"),
  };
}

/** A view of one input of the cipher, which may be longer than a plaintext by its `overhead`. */
export function viewMessage(value: unknown, name: string, overhead: number = 0): Uint8Array {
  const bytes = viewBytes(value, name);
  const max = MAX_MESSAGE_BYTES + overhead;
  if (bytes.length <= max) return bytes;
  throw new CryptoError("too-large", `${name} is at most ${max} bytes, not ${bytes.length}`);
}

export function viewAad(value: unknown): Uint8Array {
  return value === undefined ? EMPTY : viewMessage(value, "aad");
}

function readKem(key: unknown, type: "public" | "private"): KemInfo {
  if (isKey(key) && key.type === type && Object.hasOwn(KEMS, key.algorithm)) {
    return KEMS[key.algorithm as keyof typeof KEMS];
  }
  throw wrongKey(key, `${type}Key`, `an X-Wing, ML-KEM, X25519 or X448 ${type} key`);
}

function readEntry<T>(value: unknown, name: string, table: Readonly<Record<string, T>>): T {
  return table[readChoice(value, name, Object.keys(table))];
}

/** VerifyPSKInputs (section 5.1). A `psk` with nothing in it must not fall back to base mode. */
function readPsk(value: unknown): Pick<Settings, "psk" | "pskId"> {
  if (value === undefined) return { psk: EMPTY, pskId: EMPTY };
  const { id, key } = readOptions(value, ["id", "key"], "psk");
  const pskId = readOptionalBytes(id, "psk.id");
  const psk = readOptionalBytes(key, "psk.key");
  if (pskId.length === 0) {
    throw new CryptoError("invalid-argument", "psk.id must be given, and must not be empty");
  }
  if (psk.length < MIN_PSK_BYTES) {
    throw new CryptoError(
      "invalid-argument",
      `psk.key must be at least ${MIN_PSK_BYTES} random bytes, not ${psk.length}`,
    );
  }
  return { psk, pskId };
}

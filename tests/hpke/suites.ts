/** The identifiers of IANA's HPKE registries, written out apart from the library's own tables. */

import { x25519 } from "../../ed25519/x25519.ts";
import { x448 } from "../../ed448/x448.ts";
import type { HpkeAead, HpkeKdf } from "../../hpke/mod.ts";
import { xwing } from "../../hybrid/mod.ts";
import { mlkem1024, mlkem512, mlkem768 } from "../../mlkem/mod.ts";

export const ALGORITHMS = [x25519, x448, mlkem512, mlkem768, mlkem1024, xwing];

export const KEM_IDS = new Map(
  [0x20, 0x21, 0x40, 0x41, 0x42, 0x647a].map((id, i) => [id, ALGORITHMS[i]]),
);

export const KDF_IDS = new Map<number, HpkeKdf>([
  [1, "HKDF-SHA256"],
  [2, "HKDF-SHA384"],
  [3, "HKDF-SHA512"],
]);

export const AEAD_IDS = new Map<number, HpkeAead>([[1, "AES-128-GCM"], [2, "AES-256-GCM"]]);

/** Every pair of KDF and AEAD. */
export const CIPHERS = [...KDF_IDS].flatMap(([kdfId, kdf]) =>
  [...AEAD_IDS].map(([aeadId, aead]) => ({ kdfId, aeadId, options: { kdf, aead } }))
);

/** The loop of PBKDF2's function F (RFC 8018, section 5.2). */

import { temporary, u8 } from "../../runtime/memory.ts";
import type { Offset } from "../../runtime/offset.ts";
import { KECCAK_STATE_BYTES } from "../keccak/contract.ts";
import { keccakAbsorb, keccakPad, keccakSqueeze } from "../keccak/sponge.ts";
import { SHA256_STATE_BYTES, SHA512_STATE_BYTES } from "../sha2/contract.ts";
import { sha256Absorb, sha256Finish } from "../sha2/sha256.ts";
import { sha512Absorb, sha512Finish } from "../sha2/sha512.ts";
import type { Pbkdf2Kernel } from "./contract.ts";

const STATE = /* @__PURE__ */ temporary(200);
const U = /* @__PURE__ */ temporary(64);

/** `hash` absorbs U into STATE and finishes it, which leaves the digest at the start of STATE. */
function iterate(stateBytes: number, hash: (length: number) => void): Pbkdf2Kernel {
  function step(keyed: Offset, length: number): void {
    u8.copyWithin(STATE, keyed, keyed + stateBytes);
    hash(length);
    u8.copyWithin(U, STATE, STATE + length);
  }
  return (inner, outer, t, length, iterations) => {
    u8.copyWithin(U, t, t + length);
    for (let j = 1; j < iterations; j++) {
      step(inner, length);
      step(outer, length);
      for (let i = 0; i < length; i++) u8[t + i] ^= u8[U + i];
    }
  };
}

export const pbkdf2Sha256: Pbkdf2Kernel = /* @__PURE__ */ iterate(SHA256_STATE_BYTES, (length) => {
  sha256Absorb(STATE, U, length);
  sha256Finish(STATE);
});

export const pbkdf2Sha512: Pbkdf2Kernel = /* @__PURE__ */ iterate(SHA512_STATE_BYTES, (length) => {
  sha512Absorb(STATE, U, length);
  sha512Finish(STATE);
});

export const pbkdf2Sha3: Pbkdf2Kernel = /* @__PURE__ */ iterate(KECCAK_STATE_BYTES, (length) => {
  const rate = KECCAK_STATE_BYTES - 2 * length;
  keccakPad(STATE, rate, keccakAbsorb(STATE, rate, 0, U, length), 0x06);
  keccakSqueeze(STATE, rate, rate, U, length);
});

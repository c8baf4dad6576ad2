/** Checks that a message of 256 MiB needs little memory beyond its input and output. */

import assert from "node:assert/strict";
import process from "node:process";
import { hpke, x25519 } from "../../mod.ts";

const MIB = 1 << 20, LENGTH = 256 * MIB, ALLOWANCE = 32 * MIB;
const peak = () => 1024 * process.resourceUsage().maxRSS;

/** Results are kept, so that each step starts at the peak so far. */
async function step(name: string, run: () => Uint8Array | Promise<Uint8Array>) {
  const before = peak(), result = await run(), beyond = peak() - before - LENGTH;
  console.log(`${name}: ${Math.round(beyond / MIB)} MiB beyond the output`);
  assert.ok(Math.abs(beyond) < ALLOWANCE);
  return result;
}

const key = x25519.generateKey(), message = new Uint8Array(LENGTH).fill(7);
const sealed = await step("seal", () => hpke.seal(key.publicKey, message));
const opened = await step("open", () => hpke.open(key, sealed));
const options = { aead: "ChaCha20-Poly1305" } as const;
const resealed = await step("sealSync", () => hpke.sealSync(key.publicKey, opened, options));
assert.equal(resealed.length, sealed.length);
assert.deepEqual(opened, message);

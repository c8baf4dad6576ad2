import type { Lookalikes } from "../api/lengths.ts";

/** What a key of the wrong length may really be. */
export const LOOKALIKES: Lookalikes = [
  [32, "an Ed25519 or X25519 key"],
  [56, "an X448 key"],
  [57, "an Ed448 key"],
  [64, "an Ed25519 keypair"],
  [64, "a wallet's seed, for derivePath"],
  [114, "an Ed448 keypair"],
];

/** `X25519Kernels`. No twin: a Cargo feature gives `edwards/xdh.rs` its curve. */

import { PARTS } from "../ed25519/parameters.ts";
import { xdhKernels } from "../edwards/xdh.ts";
import type { X25519Kernels } from "./contract.ts";
import { peerKernels } from "./peer.ts";

export const kernels: X25519Kernels = /* @__PURE__ */ Object.assign(
  /* @__PURE__ */ xdhKernels(PARTS),
  /* @__PURE__ */ peerKernels(PARTS),
);

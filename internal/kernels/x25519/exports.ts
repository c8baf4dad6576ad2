/** `XdhKernels` for X25519. No twin: a Cargo feature gives `edwards/xdh.rs` its curve. */

import { PARTS } from "../ed25519/parameters.ts";
import type { XdhKernels } from "../edwards/contract.ts";
import { xdhKernels } from "../edwards/xdh.ts";

export const kernels: XdhKernels = /* @__PURE__ */ xdhKernels(PARTS);

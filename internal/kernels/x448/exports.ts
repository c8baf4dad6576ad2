/** `XdhKernels` for X448. No twin: a Cargo feature gives `edwards/xdh.rs` its curve. */

import { PARTS } from "../ed448/parameters.ts";
import type { XdhKernels } from "../edwards/contract.ts";
import { xdhKernels } from "../edwards/xdh.ts";

export const kernels: XdhKernels = /* @__PURE__ */ xdhKernels(PARTS);

import { poly1305Absorb, poly1305Start, poly1305Tag } from "../poly1305/mac.ts";
import type { SalsaKernels } from "./contract.ts";
import { hsalsa20, salsa20 } from "./stream.ts";

export const kernels: SalsaKernels = {
  salsa20,
  hsalsa20,
  poly1305Start,
  poly1305Absorb,
  poly1305Tag,
};

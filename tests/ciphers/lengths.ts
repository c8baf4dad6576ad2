import { WINDOW_BYTES } from "../../internal/runtime/scratch.ts";

/** Around each block, batch and window. Salsa's text lies 32 bytes into its key stream. */
export const BOUNDARIES = [0, 16, 32, 48, 64, 128, 224, 256, 480, 512]
  .concat(WINDOW_BYTES - 32, WINDOW_BYTES, 2 * WINDOW_BYTES)
  .flatMap((length) => [length - 1, length, length + 1]).slice(1);

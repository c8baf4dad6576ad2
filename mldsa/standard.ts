/** The three parameter sets of FIPS 204. `round3.ts` makes Dilithium's. */

import { defineParameters, LEVELS, type Parameters, type SecurityLevel } from "./parameters.ts";
import { SHAKE_SAMPLERS } from "./samplers.ts";

function mlDsa<Name extends string>(name: Name, level: SecurityLevel, lambda: number) {
  return defineParameters(level, {
    name,
    seedDomain: Uint8Array.of(LEVELS[level].k, LEVELS[level].l),
    trBytes: 64,
    cTildeBytes: lambda >> 2,
    samplers: SHAKE_SAMPLERS,
  });
}

export const ML_DSA_44: Parameters<"ML-DSA-44"> = /* @__PURE__ */ mlDsa("ML-DSA-44", 2, 128);
export const ML_DSA_65: Parameters<"ML-DSA-65"> = /* @__PURE__ */ mlDsa("ML-DSA-65", 3, 192);
export const ML_DSA_87: Parameters<"ML-DSA-87"> = /* @__PURE__ */ mlDsa("ML-DSA-87", 5, 256);
export const ML_DSA_SETS: readonly Parameters[] = [ML_DSA_44, ML_DSA_65, ML_DSA_87];

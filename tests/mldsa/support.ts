import { type MlDsa, mldsa44, mldsa65, mldsa87 } from "../../mldsa/mod.ts";

export const ALGORITHMS: readonly MlDsa[] = [mldsa44, mldsa65, mldsa87];

export function algorithmNamed(name: string): MlDsa {
  return ALGORITHMS.find((algorithm) => algorithm.name === name)!;
}

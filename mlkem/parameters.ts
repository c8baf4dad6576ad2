/** A parameter set of FIPS 203 (table 2), with the lengths in bytes that follow from it. */
export interface Parameters {
  readonly k: number;
  /** η₂ is always 2. */
  readonly eta1: number;
  readonly du: number;
  readonly dv: number;
  /** An encoded vector: t̂, or the K-PKE private key ŝ. */
  readonly vectorBytes: number;
  readonly ekBytes: number;
  readonly dkBytes: number;
  /** The first part of a ciphertext. */
  readonly c1Bytes: number;
  readonly ciphertextBytes: number;
}

/** The number in an algorithm's name, 256k. */
export type Size = 512 | 768 | 1024;

export const SIZES: readonly Size[] = [512, 768, 1024];

export function parametersOf(size: Size): Parameters {
  const k = size >> 8;
  const [du, dv] = k === 4 ? [11, 5] : [10, 4];
  return {
    k,
    eta1: k === 2 ? 3 : 2,
    du,
    dv,
    vectorBytes: 384 * k,
    ekBytes: 384 * k + 32,
    dkBytes: 768 * k + 96,
    c1Bytes: 32 * du * k,
    ciphertextBytes: 32 * (du * k + dv),
  };
}

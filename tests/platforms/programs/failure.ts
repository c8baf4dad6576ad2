import { CryptoError } from "@tessera/crypto/errors";

export interface Failure {
  readonly code: string;
  readonly message: string;
}

/** The `CryptoError` that an action throws, as plain data. Any other outcome is an error. */
export function failureOf(action: () => unknown): Failure {
  try {
    action();
  } catch (error) {
    if (error instanceof CryptoError) return { code: error.code, message: error.message };
    throw error;
  }
  throw new Error("It did not fail");
}

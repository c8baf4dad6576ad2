import type { OwnedBytes } from "./bytes.ts";

/** The arrays that one call makes on the way to its result. Any of them may hold a secret. */
export class Secrets {
  readonly #arrays: Uint8Array[] = [];

  /** Marks an array for {@link wipe}. */
  add<T extends Uint8Array>(bytes: T): T {
    this.#arrays.push(bytes);
    return bytes;
  }

  alloc(length: number): OwnedBytes {
    return this.add(new Uint8Array(length));
  }

  wipe(): void {
    for (const bytes of this.#arrays) bytes.fill(0);
  }
}

/** Wipes what `operation` marks, whether it returns or throws. */
export function withSecrets<T>(operation: (secrets: Secrets) => T): T {
  const secrets = new Secrets();
  try {
    return operation(secrets);
  } finally {
    secrets.wipe();
  }
}

/** {@link withSecrets}, for an operation that waits. It starts before this returns. */
export async function withSecretsAsync<T>(operation: (secrets: Secrets) => Promise<T>): Promise<T> {
  const secrets = new Secrets();
  try {
    return await operation(secrets);
  } finally {
    secrets.wipe();
  }
}

/** The rows of encryption to a public key. Each library seals in its own format. */

import { equalBytes } from "../internal/api/bytes.ts";
import type { Checks, Inputs, Runs } from "./suite.ts";

export const MESSAGE_SIZES = { "64 B": 64, "1 KiB": 1 << 10, "1 MiB": 1 << 20 } as const;

export type EncryptionOperation = `${
  | keyof Encryptor
  | "open, X25519"}, ${keyof typeof MESSAGE_SIZES}`;

/** Each takes a plaintext. The private key of X25519 is seed 0, and that of X-Wing seed 1. */
export interface Encryptor {
  "seal, X25519 reused"(plaintext: Uint8Array): Uint8Array;
  "seal, X25519 bytes"(plaintext: Uint8Array): Uint8Array;
  "seal, X-Wing reused"(plaintext: Uint8Array): Uint8Array;
  "ChaCha20-Poly1305 context"(plaintext: Uint8Array): Uint8Array;
}

const JOBS = [
  "seal, X25519 reused",
  "seal, X25519 bytes",
  "open, X25519",
  "seal, X-Wing reused",
  "ChaCha20-Poly1305 context",
] as const;

/** `messages` has one of each size. */
function eachRow<T>(
  messages: Inputs["messages"],
  make: (job: typeof JOBS[number], message: Uint8Array) => T,
): Record<string, T> {
  return Object.fromEntries(
    JOBS.flatMap((job) =>
      Object.keys(MESSAGE_SIZES).map((size, i) => [`${job}, ${size}`, make(job, messages[i])])
    ),
  );
}

export function encryptionRuns(
  { messages }: Inputs,
  encryptor: Encryptor,
  open: (sealed: Uint8Array) => Uint8Array,
): Runs {
  return eachRow(messages, (job, message) => {
    if (job !== "open, X25519") return () => encryptor[job](message);
    const sealed = encryptor["seal, X25519 bytes"](message);
    return () => open(sealed);
  });
}

/** The row that opens checks what each library sealed. Of the others, only the length is common. */
export function encryptionChecks(messages: Inputs["messages"]): Checks {
  return eachRow(messages, (job, message) => (result) => {
    const bytes = result as Uint8Array;
    if (job === "open, X25519") return equalBytes(bytes, message);
    const encapsulation = job.includes("X-Wing") ? 1120 : job.includes("X25519") ? 32 : 0;
    return bytes.length === encapsulation + message.length + 16;
  });
}

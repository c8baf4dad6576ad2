import { createHash } from "node:crypto";

/** A digest from node:crypto, which shares no code with the library. `outputLength` is for SHAKE. */
export function reference(hash: string, parts: Uint8Array[], outputLength?: number): Uint8Array {
  const state = createHash(hash, outputLength === undefined ? {} : { outputLength });
  for (const part of parts) state.update(part);
  return new Uint8Array(state.digest());
}

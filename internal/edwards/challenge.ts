import type { Hasher } from "../runtime/hasher.ts";
import type { Offset } from "../runtime/scratch.ts";
import type { Group } from "./curve.ts";

/** What a signature vouches for. Its challenge is k = H(dom ‖ R ‖ signer ‖ message) mod L. */
export interface Statement {
  /** dom2 or dom4 of RFC 8032, section 2. Plain Ed25519 has none. */
  readonly dom: Uint8Array;
  /** The encoding of A. Recoverable signatures leave it out. */
  readonly signer: Uint8Array;
  /** PH(M): the message, or its digest. */
  readonly message: Uint8Array;
}

/** The hash of the challenge, up to the message. */
export function beginChallenge(group: Group, { dom, signer }: Statement, R: Offset): Hasher {
  return group.hash().absorbBytes(dom).absorb(R, group.curve.n).absorbBytes(signer);
}

export function challenge(group: Group, statement: Statement, R: Offset): Offset {
  return group.hashToScalar(beginChallenge(group, statement, R).absorbBytes(statement.message));
}

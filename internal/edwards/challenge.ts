import type { Hasher } from "../runtime/hasher.ts";
import type { Offset } from "../runtime/offset.ts";
import type { Group } from "./curve.ts";

/** What goes into the challenge k = H(dom ‖ R ‖ A ‖ M) mod L. */
export interface ChallengeInput {
  /** dom2 or dom4 of RFC 8032, section 2. Plain Ed25519 has none. */
  readonly dom: Uint8Array;
  /** The encoding of A. Recoverable signatures leave it out. */
  readonly A: Uint8Array;
  /** The message, or for a pre-hashed variant its digest PH(M). */
  readonly M: Uint8Array;
}

/** The hash of the challenge, up to the message. */
export function beginChallenge(group: Group, { dom, A }: ChallengeInput, R: Offset): Hasher {
  return group.hash().absorbBytes(dom).absorb(R, group.curve.n).absorbBytes(A);
}

export function challenge(group: Group, input: ChallengeInput, R: Offset): Offset {
  return group.hashToScalar(beginChallenge(group, input, R).absorbBytes(input.M));
}

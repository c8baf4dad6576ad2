/** What lies behind a key object, in ML-DSA and Dilithium alike: its bytes and their expansions. */

import { concat, type OwnedBytes } from "../internal/api/bytes.ts";
import { Expansion } from "../internal/runtime/expansion.ts";
import { SIDE_DIGEST_BYTES } from "../internal/kernels/mldsa/contract.ts";
import type { Secret } from "../internal/api/key.ts";
import type { Offset } from "../internal/runtime/scratch.ts";
import type { Sponge } from "../internal/kernels/keccak/hasher.ts";
import type { PrivateKeyFormat } from "../internal/api/types.ts";
import { H, type Lattice, run } from "./family.ts";
import { generate, recover } from "./keygen.ts";
import { MU_BYTES, type Parameters, SEED_BYTES } from "./parameters.ts";
import { completeSigner, sign, signerBytes } from "./sign.ts";
import { completeVerifier, verifierBytes, verifyVartime } from "./verify.ts";

/** What is signed: a message M′ = prefix ‖ body, or its representative μ. */
export type Message =
  | { readonly prefix: Uint8Array; readonly body: Uint8Array }
  | { readonly mu: Uint8Array };

export class PublicMaterial<Name extends string = string> {
  readonly set: Parameters<Name>;
  readonly bytes: OwnedBytes;
  readonly #verifier = new Expansion();
  #tr: Uint8Array | undefined;

  /** Takes `bytes` over. Any bytes of the right length are a public key. */
  constructor(set: Parameters<Name>, bytes: OwnedBytes) {
    this.set = set;
    this.bytes = bytes;
  }

  /** tr = H(pk). */
  tr(lattice: Lattice): Uint8Array {
    const { trBytes } = this.set;
    return this.#tr ??= lattice.scratch.take(
      H(lattice).absorbBytes(this.bytes).digest(trBytes),
      trBytes,
    );
  }

  /** Writes Â, and learns tr on the way if it is not known. Gives where it put the public key. */
  expandA(lattice: Lattice, matrix: Offset): Offset {
    const { set, scratch } = lattice;
    const pk = scratch.put(this.bytes);
    const digest = scratch.alloc(SIDE_DIGEST_BYTES);
    const length = this.#tr === undefined ? set.publicKeyBytes : 0;
    set.samplers.expandA(lattice, matrix, pk, { digest, data: pk, length });
    this.#tr ??= scratch.take(digest, set.trBytes);
    return pk;
  }

  /** The hash that gives μ = H(tr ‖ M′), once it has absorbed the rest of M′. */
  startMu(lattice: Lattice, prefix: Uint8Array): Sponge {
    return H(lattice).absorbBytes(this.tr(lattice)).absorbBytes(prefix);
  }

  /** Reads the message once, so that another thread cannot give two messages one mask. */
  mu(lattice: Lattice, message: Message): Offset {
    if ("mu" in message) return lattice.scratch.put(message.mu);
    return this.startMu(lattice, message.prefix).absorbBytes(message.body).digest(MU_BYTES);
  }

  verify(message: Message, signature: Uint8Array): boolean {
    const { set } = this;
    if (signature.length !== set.signatureBytes) return false;
    return run(set, (lattice) => {
      const { scratch } = lattice;
      const verifier = this.#verifier.load(
        scratch,
        verifierBytes(set),
        (at) => completeVerifier(lattice, at, this.expandA(lattice, at)),
      );
      return verifyVartime(lattice, verifier, this.mu(lattice, message), scratch.put(signature));
    });
  }
}

export class PrivateMaterial<Name extends string = string> implements Secret {
  readonly formats: readonly PrivateKeyFormat[] = ["seed", "expanded"];
  readonly public: PublicMaterial<Name>;
  readonly #seed: OwnedBytes | undefined;
  /** K ‖ s1 ‖ s2 ‖ t0. */
  readonly #secrets: OwnedBytes;
  readonly #signer = new Expansion();

  /** Reads `bytes` once, and checks an expanded key. */
  constructor(set: Parameters<Name>, bytes: Uint8Array, format: "seed" | "expanded") {
    [this.public, this.#secrets, this.#seed] = run(set, (lattice) => {
      const { scratch } = lattice;
      const input = scratch.put(bytes);
      const { pk, secrets } = (format === "seed" ? generate : recover)(lattice, input);
      return [
        new PublicMaterial(set, scratch.take(pk, set.publicKeyBytes)),
        scratch.take(secrets, SEED_BYTES + set.vectorsBytes),
        format === "seed" ? scratch.take(input, SEED_BYTES) : undefined,
      ] as const;
    });
  }

  encode(format: PrivateKeyFormat): OwnedBytes | undefined {
    if (format === "seed") return this.#seed?.slice();
    const tr = run(this.public.set, (lattice) => this.public.tr(lattice));
    const secrets = this.#secrets;
    const rho = this.public.bytes.subarray(0, SEED_BYTES);
    return concat(rho, secrets.subarray(0, SEED_BYTES), tr, secrets.subarray(SEED_BYTES));
  }

  sign(message: Message, rnd: Uint8Array): OwnedBytes {
    const { set } = this.public;
    return run(set, (lattice) => {
      const { scratch } = lattice;
      const signer = this.#signer.load(scratch, signerBytes(set), (at) => {
        this.public.expandA(lattice, at);
        completeSigner(lattice, at, scratch.put(this.#secrets));
      });
      const signature = sign(lattice, signer, this.public.mu(lattice, message), rnd);
      return scratch.take(signature, set.signatureBytes);
    });
  }

  wipe(): void {
    this.#seed?.fill(0);
    this.#secrets.fill(0);
    this.#signer.wipe();
  }
}

/** SHAKE (FIPS 202, section 6.2) and cSHAKE (SP 800-185, section 3). */

import { checkUpdate, refuseSurplus } from "../internal/api/arguments.ts";
import { type Bytes, type OwnedBytes, viewBytes, wipeOnThrow } from "../internal/api/bytes.ts";
import { readInteger, readOptionalBytes, readOptions } from "../internal/api/options.ts";
import { Unproxied } from "../internal/api/unproxied.ts";
import { SHAKE128, SHAKE256, Sponge, type SpongeMode } from "../internal/kernels/keccak/hasher.ts";
import type { Hasher } from "../internal/runtime/hasher.ts";
import { WINDOW_BYTES } from "../internal/runtime/scratch.ts";
import { family, MAX_OUTPUT_BYTES, type Start } from "./family.ts";
import { SavedState } from "./saved_state.ts";
import type { Cshake, CshakeOptions, Shake, XofState } from "./types.ts";

function readLength(length: number): number {
  return readInteger(length, "length", 0, MAX_OUTPUT_BYTES);
}

/** Output of any length, a window at a time. Even an empty read ends the input. */
function squeeze(sponge: Hasher, length: number): OwnedBytes {
  const { scratch } = sponge;
  if (length <= WINDOW_BYTES) return scratch.take(sponge.digest(length), length);
  const output = new Uint8Array(length);
  const window = scratch.alloc(WINDOW_BYTES);
  for (let done = 0; done < length; done += WINDOW_BYTES) {
    const count = Math.min(WINDOW_BYTES, length - done);
    wipeOnThrow(output, () => sponge.output(window, count));
    output.set(scratch.view(window, count), done);
  }
  return output;
}

class RunningXof extends Unproxied implements XofState {
  readonly #state: SavedState;

  constructor(state: SavedState) {
    super();
    this.#state = state;
  }

  update(data: Bytes): this {
    checkUpdate(arguments);
    this.#state.absorb(viewBytes(data, "data"));
    return this;
  }

  read(length: number): OwnedBytes {
    refuseSurplus(arguments, 1, "read");
    const count = readLength(length);
    return this.#state.advance((sponge) => squeeze(sponge, count));
  }

  clone(): XofState {
    return new RunningXof(this.#state.clone());
  }

  destroy(): void {
    this.#state.destroy();
  }
}

function starter(mode: SpongeMode): Start {
  return (kernels, scratch) => new Sponge(kernels, scratch, mode);
}

function defineShake(mode: SpongeMode): Shake {
  const start = starter(mode);
  // cSHAKE's options, given here by mistake, must not be dropped in silence.
  function shake(data: Bytes, length: number, options?: unknown): OwnedBytes {
    refuseSurplus(arguments, 3, "SHAKE");
    readOptions(options, [], "SHAKE");
    const bytes = viewBytes(data, "data");
    const count = readLength(length);
    return family.run((kernels, scratch) =>
      squeeze(start(kernels, scratch).absorbBytes(bytes), count)
    );
  }
  function create(options?: unknown): XofState {
    refuseSurplus(arguments, 1, "create");
    readOptions(options, [], "SHAKE");
    return new RunningXof(new SavedState(start));
  }
  return Object.freeze(Object.assign(shake, { create }));
}

/** SP 800-185, section 2.3.1: the count of bytes, then the value, big-endian. */
function leftEncode(value: number): Uint8Array {
  const digits: number[] = [];
  do digits.unshift(value % 256); while ((value = Math.floor(value / 256)) > 0);
  return Uint8Array.of(digits.length, ...digits);
}

function defineCshake(shake: SpongeMode): Cshake {
  const { rate } = shake;
  function create(options?: CshakeOptions): XofState {
    refuseSurplus(arguments, 1, "create");
    const given = readOptions(options, ["name", "customization"], "cSHAKE");
    const n = readOptionalBytes(given.name, "name");
    const s = readOptionalBytes(given.customization, "customization");
    if (n.length + s.length === 0) return new RunningXof(new SavedState(starter(shake)));
    // bytepad(encode_string(N) ‖ encode_string(S), rate)
    const parts = [leftEncode(rate), leftEncode(8 * n.length), n, leftEncode(8 * s.length), s];
    const length = parts.reduce((sum, part) => sum + part.length, 0);
    parts.push(new Uint8Array((rate - length % rate) % rate));
    const state = new SavedState(starter({ rate, suffix: 0x04 }));
    state.advance((sponge) => parts.forEach((part) => sponge.absorbBytes(part)));
    return new RunningXof(state);
  }
  function cshake(data: Bytes, length: number, options?: CshakeOptions): OwnedBytes {
    refuseSurplus(arguments, 3, "cSHAKE");
    readLength(length);
    const state = create(options);
    try {
      return state.update(data).read(length);
    } finally {
      state.destroy();
    }
  }
  return Object.freeze(Object.assign(cshake, { create }));
}

/** SHAKE128. */
export const shake128: Shake = /* @__PURE__ */ defineShake(SHAKE128);
/** SHAKE256. */
export const shake256: Shake = /* @__PURE__ */ defineShake(SHAKE256);
/** cSHAKE128. */
export const cshake128: Cshake = /* @__PURE__ */ defineCshake(SHAKE128);
/** cSHAKE256. */
export const cshake256: Cshake = /* @__PURE__ */ defineCshake(SHAKE256);

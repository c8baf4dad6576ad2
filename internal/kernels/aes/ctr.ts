/**
 * AES-256 in counter mode (FIPS 197), bitsliced: only AND, OR, XOR and fixed shifts touch the key
 * and the state. Kyber-90s and Dilithium-AES use it on both backends.
 * No twin: those retired variants do not need the speed.
 *
 * Eight blocks are encrypted at once, as 32 words called planes. Plane 8·row + i holds bit i of the
 * bytes in that row, and its bit 8·column + block says which byte. So SubBytes is a circuit on
 * eight planes, ShiftRows rotates each plane, and MixColumns adds planes of different rows.
 */

const ROUNDS = 14;
const PLANES = 32;
const BATCH_BLOCKS = 8;
const BATCH_BYTES = 16 * BATCH_BLOCKS;

// All that is secret lives in `planes`, at these indices. It is zero between calls.
const STATE = 0;
/** Eight planes: the key schedule's word on its way through the S-box. */
const WORD = STATE + PLANES;
// Four planes each: the S-box's elements of GF(16).
const HIGH = WORD + 8;
const LOW = HIGH + 4;
const SUM = LOW + 4;
const NORM = SUM + 4;
const ROUND_KEYS = NORM + 4;
const planes = /* @__PURE__ */ new Int32Array(/* @__PURE__ */ roundKey(ROUNDS + 1));

function roundKey(round: number): number {
  return ROUND_KEYS + PLANES * round;
}

/** A product in GF(16) = GF(2)[w] / (w⁴ + w + 1). `to` may be an operand. */
function multiply16(to: number, a: number, b: number): void {
  const a0 = planes[a], a1 = planes[a + 1], a2 = planes[a + 2], a3 = planes[a + 3];
  const b0 = planes[b], b1 = planes[b + 1], b2 = planes[b + 2], b3 = planes[b + 3];
  // The columns below are a, a·w, a·w² and a·w³, which need only these three sums.
  const a03 = a0 ^ a3, a23 = a2 ^ a3, a12 = a1 ^ a2;
  planes[to] = a0 & b0 ^ a3 & b1 ^ a2 & b2 ^ a1 & b3;
  planes[to + 1] = a1 & b0 ^ a03 & b1 ^ a23 & b2 ^ a12 & b3;
  planes[to + 2] = a2 & b0 ^ a1 & b1 ^ a03 & b2 ^ a23 & b3;
  planes[to + 3] = a3 & b0 ^ a2 & b1 ^ a1 & b2 ^ a03 & b3;
}

/**
 * The S-box on the eight planes at `at`: an inverse in GF(256), then an affine map.
 *
 * In AES's field, w = {5d} is a root of w⁴ + w + 1 and y = {1f} is a root of y² + y + λ, with
 * λ = w³ + w² + w. So each byte is l + h·y with l and h in GF(16), and its inverse is
 * (l + h + h·y) / N, where the norm N = l·(l + h) + λ·h² lies in GF(16) too. Of all such w and y,
 * these need the fewest XORs to change basis.
 */
function subBytes(at: number): void {
  const x0 = planes[at], x1 = planes[at + 1], x2 = planes[at + 2], x3 = planes[at + 3];
  const x4 = planes[at + 4], x5 = planes[at + 5], x6 = planes[at + 6], x7 = planes[at + 7];

  // Into the basis 1, w, w², w³, y, w·y, w²·y, w³·y.
  const h0 = planes[HIGH] = x1 ^ (x2 ^ x3) ^ (x5 ^ x7);
  const h1 = planes[HIGH + 1] = (x1 ^ x6) ^ x4 ^ x5;
  const h2 = planes[HIGH + 2] = x2 ^ x3;
  const h3 = planes[HIGH + 3] = x5 ^ x7;
  planes[SUM] = h0 ^ (planes[LOW] = x0 ^ (x1 ^ x6));
  planes[SUM + 1] = h1 ^ (planes[LOW + 1] = h2 ^ x6 ^ x7);
  planes[SUM + 2] = h2 ^ (planes[LOW + 2] = (x2 ^ x7) ^ x4);
  planes[SUM + 3] = h3 ^ (planes[LOW + 3] = (x2 ^ x7) ^ (x1 ^ x6));

  // λ·h² is linear in h.
  multiply16(NORM, LOW, SUM);
  const n0 = planes[NORM] ^ h1 ^ h2;
  const n1 = planes[NORM + 1] ^ h0;
  const n2 = planes[NORM + 2] ^ (h0 ^ h1) ^ h3;
  const n3 = planes[NORM + 3] ^ (h0 ^ h1);

  // 1/N = N¹⁴, each bit as a polynomial in the bits of N. Zero stays zero, as the S-box wants.
  planes[NORM] = (n2 ^ n3) ^ n1 ^ n0 ^ n2 & ((n0 | n1) ^ n1 & n3);
  planes[NORM + 1] = n3 ^ n2 & (n0 ^ n1) ^ n1 & (n0 | n3);
  planes[NORM + 2] = (n2 ^ n3) ^ n0 & (n1 ^ (n2 | n3));
  planes[NORM + 3] = (n2 ^ n3) ^ n1 ^ n3 & (n0 ^ (n1 | n2));

  multiply16(LOW, SUM, NORM);
  multiply16(HIGH, HIGH, NORM);
  const z0 = planes[LOW], z1 = planes[LOW + 1], z2 = planes[LOW + 2], z3 = planes[LOW + 3];
  const z4 = planes[HIGH], z5 = planes[HIGH + 1], z6 = planes[HIGH + 2], z7 = planes[HIGH + 3];

  // Back to AES's basis and through the affine map in one step. The NOTs add {63}.
  planes[at] = ~((z0 ^ z1) ^ z5 ^ z6);
  planes[at + 1] = ~(z0 ^ z7);
  planes[at + 2] = (z0 ^ z1) ^ z2 ^ (z4 ^ z5);
  planes[at + 3] = z0 ^ z1;
  planes[at + 4] = z0 ^ (z2 ^ z7) ^ z3 ^ z4;
  planes[at + 5] = ~(z1 ^ (z2 ^ z7) ^ z3);
  planes[at + 6] = ~((z4 ^ z5) ^ z7);
  planes[at + 7] = z1 ^ (z2 ^ z7);
}

function rotateRight(plane: number, bits: number): number {
  return plane >>> bits | plane << 32 - bits;
}

function subBytesAndShiftRows(): void {
  for (let row = 0; row < 4; row++) subBytes(STATE + 8 * row);
  for (let at = STATE; at < STATE + 8; at++) {
    planes[at + 8] = rotateRight(planes[at + 8], 8);
    planes[at + 16] = rotateRight(planes[at + 16], 16);
    planes[at + 24] = rotateRight(planes[at + 24], 24);
  }
}

/**
 * Row r becomes s[r] + (the sum of all rows) + {02}·d[r], with d[r] = s[r] + s[r + 1]. Doubling
 * moves each bit of d up by one, and folds bit 7 back in as {1b}.
 */
function mixColumns(): void {
  const top0 = planes[STATE + 7] ^ planes[STATE + 15];
  const top1 = planes[STATE + 15] ^ planes[STATE + 23];
  const top2 = planes[STATE + 23] ^ planes[STATE + 31];
  const top3 = top0 ^ top1 ^ top2;
  let d0 = 0, d1 = 0, d2 = 0, d3 = 0;
  for (let i = 0; i < 8; i++) {
    const at = STATE + i;
    const s0 = planes[at], s1 = planes[at + 8], s2 = planes[at + 16], s3 = planes[at + 24];
    const all = s0 ^ s1 ^ s2 ^ s3;
    const fold = -(0x1b >> i & 1);
    planes[at] = s0 ^ all ^ d0 ^ top0 & fold;
    planes[at + 8] = s1 ^ all ^ d1 ^ top1 & fold;
    planes[at + 16] = s2 ^ all ^ d2 ^ top2 & fold;
    planes[at + 24] = s3 ^ all ^ d3 ^ top3 & fold;
    d0 = s0 ^ s1;
    d1 = s1 ^ s2;
    d2 = s2 ^ s3;
    d3 = s3 ^ s0;
  }
}

function addRoundKey(round: number): void {
  const key = roundKey(round);
  for (let i = 0; i < PLANES; i++) planes[STATE + i] ^= planes[key + i];
}

/** FIPS 197, Algorithm 1, on the eight blocks of the state. */
function cipher(): void {
  addRoundKey(0);
  for (let round = 1; round <= ROUNDS; round++) {
    subBytesAndShiftRows();
    if (round < ROUNDS) mixColumns();
    addRoundKey(round);
  }
}

/** Transposes the state as a 32 × 32 bit matrix: planes to words, or words to planes. */
function transpose(): void {
  for (let span = 16, mask = 0xffff; span > 0; span >>= 1, mask ^= mask << span) {
    for (let i = 0; i < PLANES; i = (i + span + 1) & ~span) {
      const swap = (planes[STATE + i] >>> span ^ planes[STATE + i + span]) & mask;
      planes[STATE + i] ^= swap << span;
      planes[STATE + i + span] ^= swap;
    }
  }
}

/** Before {@link transpose}: gives all blocks the same first `columns` columns, from `bytes`. */
function fillColumns(columns: number, bytes: Uint8Array, from: number): void {
  for (let column = 0; column < columns; column++, from += 4) {
    const word = bytes[from] | bytes[from + 1] << 8 | bytes[from + 2] << 16 | bytes[from + 3] << 24;
    const at = STATE + BATCH_BLOCKS * column;
    for (let block = 0; block < BATCH_BLOCKS; block++) planes[at + block] = word;
  }
}

/** FIPS 197, Algorithm 2, four words at a time and directly on planes. */
function expandKey(key: Uint8Array): void {
  for (let round = 0; round < 2; round++) {
    fillColumns(4, key, 16 * round);
    transpose();
    planes.copyWithin(roundKey(round), STATE, STATE + PLANES);
  }
  for (let round = 2; round <= ROUNDS; round++) {
    const [older, previous, next] = [roundKey(round - 2), roundKey(round - 1), roundKey(round)];
    // The previous key's last column, its rows side by side so that one S-box does all four.
    for (let i = 0; i < 8; i++) {
      let word = 0;
      for (let row = 0; row < 4; row++) word |= planes[previous + 8 * row + i] >>> 24 << 8 * row;
      planes[WORD + i] = word;
    }
    subBytes(WORD);
    if ((round & 1) === 0) {
      for (let i = 0; i < 8; i++) planes[WORD + i] = rotateRight(planes[WORD + i], 8);
      // The round constant runs from {01} to {40}, so it is always one bit of row 0.
      planes[WORD + (round >> 1) - 1] ^= 0xff;
    }
    for (let i = 0; i < PLANES; i++) {
      // The word enters the first column, and each column is added to all that follow it.
      let plane = planes[older + i] ^ planes[WORD + (i & 7)] >>> (i & 24) & 0xff;
      plane ^= plane << 8;
      planes[next + i] = plane ^ plane << 16;
    }
  }
}

function swapBytes(word: number): number {
  return rotateRight(word & 0x00ff00ff, 8) | rotateRight(word & 0xff00ff00, 24);
}

/**
 * Fills `out` with the keystream whose block i is AES-256(key, nonce ‖ BE32(i)), from
 * i = `firstBlock` on. `key` has 32 bytes and `nonce` has 12; `out` must not overlap `nonce`.
 */
export function aes256Ctr(
  key: Uint8Array,
  nonce: Uint8Array,
  firstBlock: number,
  out: Uint8Array,
): void {
  try {
    expandKey(key);
    for (let done = 0; done < out.length; done += BATCH_BYTES) {
      fillColumns(3, nonce, 0);
      for (let block = 0; block < BATCH_BLOCKS; block++) {
        planes[STATE + 3 * BATCH_BLOCKS + block] = swapBytes(firstBlock + (done >>> 4) + block);
      }
      transpose();
      cipher();
      transpose();
      const length = Math.min(BATCH_BYTES, out.length - done);
      for (let i = 0; i < length; i++) {
        const block = i >> 4, column = i >> 2 & 3, row = i & 3;
        out[done + i] = planes[STATE + BATCH_BLOCKS * column + block] >> 8 * row;
      }
    }
  } finally {
    planes.fill(0);
  }
}

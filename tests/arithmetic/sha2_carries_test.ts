/** The carries of SHA-2 that no short message reaches. */

import { family } from "../../hash/family.ts";
import { assertBytes, test } from "../support/harness.ts";
import { Seeded } from "../support/seeded.ts";
import { bigEndian, compress512, round, schedule, word } from "./sha2_model.ts";

// On 32-bit halves, a carry is hard to tell only where a sum lands this near to a multiple of 2³².
test("SHA-512: sums that only just carry, or only just do not", () => {
  const random = new Seeded("carries");
  const any = () => BigInt(random.uint32()) << 32n | BigInt(random.uint32());
  const edge = () => word((any() << 32n) + BigInt(random.below(64) - 32));
  for (let i = 0; i < 150; i++) {
    const h = Array.from({ length: 8 }, any), block = Array.from({ length: 16 }, any);
    if (i % 3 === 2) block[0] = word(block[0] + edge() - schedule(block, 16));
    else {
      // Each word of the block steers a, or else e, in its round.
      for (let t = 0, v = h; t < 16; v = round(v, t, block[t++])) {
        block[t] = word(edge() - round(v, t, 0n)[4 * (i % 3)]);
      }
    }
    family.run((kernels, scratch) => {
      const state = scratch.alloc(200);
      scratch.write(state, bigEndian(h, 8));
      kernels.sha512Absorb(state, scratch.put(bigEndian(block, 8)), 128);
      assertBytes(scratch.view(state, 64), bigEndian(compress512(h, block), 8));
    });
  }
});

for (const [name, size] of [["sha256", 64], ["sha512", 128]] as const) {
  test(`${name}: the count of bytes and the length in the padding pass 2³²`, () => {
    for (const total of [2n ** 29n, 2n ** 32n, 3n * 2n ** 32n, 2n ** 60n]) {
      family.run((kernels, scratch) => {
        const [absorb, finish] = [kernels[`${name}Absorb`], kernels[`${name}Finish`]];
        const [state, byHand] = [scratch.alloc(200), scratch.alloc(200)];
        const message = scratch.put(new Seeded(name).bytes(size));
        const count = BigUint64Array.of(total - BigInt(size));
        scratch.write(state + 1.5 * size, new Uint8Array(count.buffer));
        absorb(state, message, size);
        finish(state);

        absorb(byHand, message, size);
        absorb(byHand, scratch.put(bigEndian([8n * total], size).with(0, 0x80)), size);
        assertBytes(scratch.view(state, size / 2), scratch.view(byHand, size / 2));
      });
    }
  });
}

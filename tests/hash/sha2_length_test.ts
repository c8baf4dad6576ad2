/** The carries in SHA-2's count of bytes, which only gigabytes of input would reach. */

import { family } from "../../hash/family.ts";
import { assertBytes, test } from "../support/harness.ts";
import { Seeded } from "../support/seeded.ts";
import { bigEndian } from "./big_endian.ts";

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

/**
 * No branch, address, division or vector `select` depends on a secret, and every access stays in
 * the kernel's stack and in the regions that its contract names.
 *
 * All that a kernel can read is secret, but for the statics and what `calls.ts` marks. The machine
 * holds no value for a secret, so a run that ends is the run for every secret.
 */

import { Machine } from "../checker/machine.ts";
import type { Module } from "../checker/module.ts";
import { SECRET, word } from "../checker/word.ts";
import { type Call, CALLS } from "./calls.ts";
import { type Claim, demand } from "./run.ts";

/** They branch on which half-bytes they discard. `constant_time/wasm_test.ts` samples the rest. */
const DISCLOSING = ["expandSecrets", "rejectBounded"];

function prove(module: Module, kernel: string, call: Call): void {
  const machine = new Machine(module, () => SECRET), { memory } = machine;
  const args = call.map((arg) => {
    if (typeof arg === "number") return arg;
    const hidden = arg.ending.reduce((left, { bits }) => left - bits / 8, arg.bytes);
    const contents = [...Array(hidden).fill(word(8, SECRET)), ...arg.ending];
    return memory.allocate(arg.bytes, arg.writable, contents);
  });
  machine.call(kernel, ...args);
}

export const CLAIMS: Claim[] = Object.entries(CALLS).flatMap(([module, kernels]) => [
  {
    module,
    name: "every kernel that takes a secret has a claim",
    prove(code) {
      for (const kernel of code.kernels) {
        const { takes } = code.routines[code.indexOf(kernel)];
        const isPublic = kernel.endsWith("Vartime") || takes.length === 0 ||
          kernel === "multiMulWorkBytes";
        demand(kernel in kernels || isPublic || DISCLOSING.includes(kernel), `${kernel} has none`);
      }
    },
  },
  ...Object.entries(kernels).map(([kernel, calls]) => ({
    module,
    name: `${kernel} is independent of secrets, and stays in bounds`,
    prove: (code) => calls.forEach((call) => prove(code, kernel, call)),
  })),
]);

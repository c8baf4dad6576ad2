/** The block step of RFC 8439, section 2.5.1. */

import { POLY1305 } from "../bounds.ts";
import { add, input, multiply } from "../checker/integer.ts";
import type { Module } from "../checker/module.ts";
import { bytesOfBits, type Claim, inputs, numberOf } from "./run.ts";
import { demandCongruent, demandWithin, Run } from "./run.ts";

function step(module: Module, top: bigint): void {
  const [r, h] = [POLY1305.r, POLY1305.h].map((all) => all.map((most) => input(0n, most)));
  const bits = inputs(128, 0n, 1n), run = new Run(module), state = run.array(32, [...r, ...h]);
  run.call("poly1305Absorb", state, run.array(8, bytesOfBits(bits)), 1, top);

  const after = run.unsigned(state, 32, 10);
  r.forEach((limb, i) => demandCongruent(after[i], limb, 0n, `Limb ${i} of r`));
  POLY1305.h.forEach((most, i) => demandWithin([after[5 + i]], 0n, most, `Limb ${i} of h, part`));
  const expected = multiply(add(numberOf(h, 26), numberOf([...bits, top], 1)), numberOf(r, 26));
  demandCongruent(numberOf(after.slice(5), 26), expected, POLY1305.p, "h");
}

export const CLAIMS: Claim[] = ["chacha", "salsa"].map((module) => ({
  module,
  name: "poly1305Absorb gives (h + block)·r",
  prove: (module) => [0n, 1n].forEach((top) => step(module, top)),
}));

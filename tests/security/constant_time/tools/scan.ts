/** Finds instructions whose time may depend on their operands, though no trace would show it. */

import { Module, OP, SIMD, TYPE } from "./module.ts";

const FORBIDDEN = new Map([
  ...[0x6d, 0x6e, 0x7f, 0x80, 0x95, 0xa3, SIMD + 231, SIMD + 243].map((op) => [op, "division"]),
  ...[0x6f, 0x70, 0x81, 0x82].map((op) => [op, "remainder"]),
  ...[0x91, 0x9f, SIMD + 227, SIMD + 239].map((op) => [op, "square root"]),
  // Its targets would escape the scan.
  [OP.callIndirect, "indirect call"],
]);

/**
 * V8 compiles an integer `select` to a conditional move, and any other to a branch. The instruction
 * does not name its type, so the engine's validator is asked which types fit.
 */
function branchingSelects(module: Module, index: number): string[] {
  const found = [];
  for (const instruction of module.bodies[index].code) {
    if (instruction.op !== OP.select && instruction.op !== OP.typedSelect) continue;
    const type = Object.keys(TYPE).find((type) => {
      instruction.bytes = [OP.typedSelect, 1, TYPE[type]];
      return WebAssembly.validate(module.encode());
    });
    if (type !== "i32" && type !== "i64") found.push(`${type} select`);
  }
  return found;
}

/** A line for each kind of finding in each chosen kernel, or in anything that it calls. */
export function scan(bytes: Uint8Array, isChosen: (kernel: string) => boolean): string[] {
  const module = new Module(bytes);
  const scanned = new Map<number, string[]>();
  const findings = new Set<string>();
  for (const [kernel, entry] of module.exports()) {
    if (!isChosen(kernel)) continue;
    for (const index of module.reachableFrom(entry)) {
      if (!scanned.has(index)) {
        const forbidden = module.bodies[index].code.flatMap(({ op }) => FORBIDDEN.get(op) ?? []);
        scanned.set(index, [...forbidden, ...branchingSelects(module, index)]);
      }
      for (const what of scanned.get(index)) findings.add(`${kernel}: ${what}`);
    }
  }
  return [...findings];
}

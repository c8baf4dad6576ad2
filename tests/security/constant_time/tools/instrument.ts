/**
 * Rewrites a module so that every branch outcome and memory address is hashed into an exported
 * global, `trace`. The original instructions stay, in their order.
 */

import { leb, Module, name, OP, SECTION, SIMD, TYPE, within } from "./module.ts";

const { i32, i64, f32, f64, v128 } = TYPE;

/** The operands of an instruction, and which of them an observer of time and caches may learn. */
interface Observation {
  operands: number[];
  seen: number[];
  /** Only whether the operand is zero matters. */
  condition?: boolean;
}

const STORED = [i32, i64, f32, f64, i32, i32, i64, i64, i64];

function observe(op: number): Observation | undefined {
  const simd = op - SIMD;
  if (op === OP.if || op === OP.brIf) return { operands: [i32], seen: [0], condition: true };
  if (op === OP.brTable || op === OP.callIndirect) return { operands: [i32], seen: [0] };
  if (within(op, 0x28, 0x35) || within(simd, 0, 10) || within(simd, 92, 93)) {
    return { operands: [i32], seen: [0] };
  }
  if (within(op, 0x36, 0x3e)) return { operands: [i32, STORED[op - 0x36]], seen: [0] };
  if (simd === 11 || within(simd, 84, 91)) return { operands: [i32, v128], seen: [0] };
  if (op === OP.memoryCopy) return { operands: [i32, i32, i32], seen: [0, 1, 2] };
  if (op === OP.memoryFill) return { operands: [i32, i32, i32], seen: [0, 2] };
}

/** trace = rotl((trace ⊕ operand) · odd, 29). Each step is a bijection, so one difference shows. */
function mix(trace: number, operand: number, condition = false): number[] {
  const [eqz, extend, xor, constant, mul, rotl] = [0x45, 0xad, 0x85, 0x42, 0x7e, 0x89];
  const odd = [0x95, 0xf8, 0xa9, 0xfa, 0x97, 0xb7, 0xde, 0x9b, 0x1e];
  return [
    ...[OP.localGet, operand, ...condition ? [eqz] : [], extend, OP.globalGet, ...leb(trace), xor],
    ...[constant, ...odd, mul, constant, 29, rotl, OP.globalSet, ...leb(trace)],
  ];
}

/** With `muted`, that kernel and what it calls leave no trace, whoever calls them. */
export function instrument(bytes: Uint8Array, muted?: string): Uint8Array<ArrayBuffer> {
  const module = new Module(bytes);
  const silent = muted ? module.reachableFrom(module.exports().get(muted)) : new Set();
  const trace = module.append(SECTION.global, [i64, 1, 0x42, 0, OP.end]);
  module.append(SECTION.export, [...name("trace"), 3, ...leb(trace)]);

  // An observer takes an instruction's operands, hashes some, and hands them all back.
  const observers = new Map<string, number>();
  function observer(observation: Observation): number {
    const { operands, seen, condition } = observation;
    const key = JSON.stringify(observation);
    if (!observers.has(key)) {
      const hash = seen.flatMap((operand) => mix(trace, operand, condition));
      const handBack = operands.flatMap((_, i) => [OP.localGet, i]);
      observers.set(key, module.addFunction(operands, operands, [...hash, ...handBack]));
    }
    return observers.get(key);
  }

  for (const body of module.bodies.filter((_, index) => !silent.has(index))) {
    body.code = body.code.flatMap((instruction) => {
      const observation = observe(instruction.op);
      if (observation === undefined) return [instruction];
      return [{ op: OP.call, bytes: [OP.call, ...leb(observer(observation))] }, instruction];
    });
  }
  return module.encode();
}

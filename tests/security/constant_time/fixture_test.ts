/** Each check must catch a kernel that leaks on purpose, and pass one that does not. */

import assert from "node:assert/strict";
import { instrument } from "./tools/instrument.ts";
import { leb, Module, name, OP, SECTION, TYPE } from "./tools/module.ts";
import { scan } from "./tools/scan.ts";
import { Tracer } from "./tools/tracer.ts";

const DROP = 0x1a;
const constant = (value) => [0x41, value];
/** The byte at the kernel's argument. */
const SECRET = [OP.localGet, 0, 0x2d, 0, 0];
const VECTOR = [...constant(0), 0xfd, 15];
const BLOCK = [0x02, 0x40];

const TRACED = {
  if: [...SECRET, OP.if, 0x40, OP.end],
  brIf: [...BLOCK, ...SECRET, OP.brIf, 0, OP.end],
  brTable: [...BLOCK, ...SECRET, OP.brTable, 1, 0, 0, OP.end],
  load: [...SECRET, 0x28, 0, 0, DROP],
  store: [...SECRET, 0x42, 0, 0x37, 0, 0],
  vectorLoad: [...SECRET, 0xfd, 0, 0, 0, DROP],
  vectorStore: [...SECRET, ...VECTOR, 0xfd, 11, 0, 0],
  laneLoad: [...SECRET, ...VECTOR, 0xfd, 84, 0, 0, 0, DROP],
  copy: [...constant(0), ...SECRET, ...constant(1), 0xfc, 10, 0, 0],
  fill: [...constant(0), ...constant(0), ...SECRET, 0xfc, 11, 0],
};

const SCANNED = {
  divide: [...SECRET, ...constant(3), 0x6e, DROP],
  remainder: [...SECRET, ...constant(3), 0x70, DROP],
  vectorSelect: [...VECTOR, ...VECTOR, ...SECRET, OP.select, DROP],
};

const SOUND = [...constant(1), ...constant(2), ...SECRET, OP.select, DROP];

/** Every kernel does its work in a function that it calls. */
function assemble() {
  const module = new Module(Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0, SECTION.code, 1, 0));
  module.append(5, [0, 1]);
  module.append(SECTION.export, [...name("memory"), 2, 0]);
  for (const [text, value] of [["__stack_high", 1024], ["__global_base", 2048]]) {
    const index = module.append(SECTION.global, [TYPE.i32, 0, 0x41, ...leb(value), OP.end]);
    module.append(SECTION.export, [...name(text), 3, index]);
  }
  for (const [kernel, code] of Object.entries({ ...TRACED, ...SCANNED, sound: SOUND })) {
    const inner = module.addFunction([TYPE.i32], [], code);
    const outer = module.addFunction([TYPE.i32], [], [OP.localGet, 0, OP.call, inner]);
    module.append(SECTION.export, [...name(kernel), 0, outer]);
  }
  return module.encode();
}

Deno.test("the trace catches each kind of secret branch and address", () => {
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(instrument(assemble())));
  const tracer = new Tracer(exports);
  const leaks = (kernel) => tracer.tracesAcrossSecrets(kernel, [1024]).size > 1;
  assert.deepEqual([...Object.keys(TRACED), "sound"].filter(leaks), Object.keys(TRACED));
});

Deno.test("the scan catches division, remainder and a vector select", () => {
  assert.deepEqual(scan(assemble(), () => true), [
    "divide: division",
    "remainder: remainder",
    "vectorSelect: v128 select",
  ]);
});

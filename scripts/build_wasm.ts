/** `deno task build:wasm [module...]` regenerates `internal/wasm` from `internal/rust`. */

import { gzipSync } from "node:zlib";
import { buildModule, describeToolchain, type ModuleName, MODULES } from "./wasm/cargo.ts";
import { embed } from "./wasm/embed.ts";

/** `(module (func (result v128) (i8x16.popcnt (i8x16.splat (i32.const 0)))))` */
const PROBE = Uint8Array.fromHex("0061736d010000000105016000017b030201000a0a0108004100fd0ffd620b");

function write(file: string, text: string): void {
  Deno.writeTextFileSync(new URL(`../internal/wasm/${file}`, import.meta.url), text);
}

for (const name of Deno.args.length > 0 ? Deno.args : Object.keys(MODULES)) {
  if (!(name in MODULES)) throw new Error(`The modules are ${Object.keys(MODULES).join(", ")}`);
  const wasm = buildModule(name as ModuleName);
  const source = embed(wasm);
  write(`${name}.ts`, source);
  console.log(`${name}: ${wasm.length} bytes, ${gzipSync(source).length} embedded and gzipped`);
}
write("probe.ts", embed(PROBE));
write("toolchain.txt", `${describeToolchain()}\n`);

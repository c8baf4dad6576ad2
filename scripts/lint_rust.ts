/** `deno task lint:rust [module...]` runs clippy on each module, and rustfmt on the crate. */

import { cargo, flagsFor, type ModuleName, MODULES } from "./wasm/cargo.ts";

for (const name of Deno.args.length > 0 ? Deno.args : Object.keys(MODULES)) {
  cargo("clippy", "--release", ...flagsFor(name as ModuleName), "--", "-Dwarnings");
}
cargo("fmt", "--check");
cargo("fmt", "--check", "--manifest-path=../../bench/native/Cargo.toml");

import type { Contender } from "../suite.ts";
import { dalek } from "./dalek.ts";
import { hashWasm } from "./hash_wasm.ts";
import { liboqs } from "./liboqs.ts";
import { libsodium } from "./libsodium.ts";
import { noble } from "./noble.ts";
import { tessera } from "./tessera.ts";

/** Tessera, then every peer in JavaScript or WebAssembly. */
export const PORTABLE: readonly Contender[] = [tessera, noble, libsodium, liboqs, dalek, hashWasm];

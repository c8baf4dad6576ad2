/** The committed modules, read for the checker. */

import { MODULES } from "../support/modules.ts";
import { Module } from "./checker/module.ts";

/** Written by `deno task build:wasm`. A wrong name can only make a claim fail. */
export const namesOf = (module: string) =>
  Deno.readTextFileSync(new URL(`names/${module}.txt`, import.meta.url)).split("\n");

const read = new Map<string, Promise<Module>>();

export function committed(name: string): Promise<Module> {
  if (!MODULES.has(name)) throw new Error(`This engine cannot run ${name}`);
  if (!read.has(name)) read.set(name, Module.fromBytes(MODULES.get(name), namesOf(name)));
  return read.get(name);
}

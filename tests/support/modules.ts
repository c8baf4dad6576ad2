/**
 * Lets a test see and replace the library's WebAssembly, through the constructors that it calls.
 * The library compiles at import, so import it dynamically, after {@link interceptModules}.
 */

import { existsSync, readdirSync } from "node:fs";
import { extract } from "../../scripts/wasm/embed.ts";

const FOLDER = new URL("../../internal/kernels/", import.meta.url);
const moduleOf = (name: string) => new URL(`${name}/wasm.ts`, FOLDER);

/** The committed modules that this engine can run, by name. `deno task test:wide` has them all. */
export const MODULES: ReadonlyMap<string, Uint8Array<ArrayBuffer>> = new Map(
  readdirSync(FOLDER).sort().filter((name) => existsSync(moduleOf(name))).map((name) => {
    return [name, extract(Deno.readTextFileSync(moduleOf(name)))];
  }).filter(([name, bytes]) => !name.endsWith("-wide") || WebAssembly.validate(bytes)),
);

interface Hooks {
  /** Gives the bytes to compile in place of a committed module. */
  compile?(name: string, bytes: Uint8Array): Uint8Array;
  /** Gives the exports that the library is to see. */
  instantiate?(name: string, exports: WebAssembly.Exports): WebAssembly.Exports;
}

export function interceptModules({ compile, instantiate }: Hooks) {
  const names = new WeakMap<WebAssembly.Module, string>();
  WebAssembly.Module = new Proxy(WebAssembly.Module, {
    construct(Module, [bytes]) {
      const [name] = [...MODULES].find(([, known]) => known.toHex() === bytes.toHex()) ?? [];
      const module = new Module(name && compile ? compile(name, bytes) : bytes);
      names.set(module, name);
      return module;
    },
  });
  WebAssembly.Instance = new Proxy(WebAssembly.Instance, {
    construct(Instance, [module, imports]) {
      const instance = new Instance(module, imports);
      const name = names.get(module);
      return name && instantiate ? { exports: instantiate(name, instance.exports) } : instance;
    },
  });
}

/** The fields of package.json that follow from deno.json. */

import config from "../../deno.json" with { type: "json" };
import { ROOT } from "./transpile.ts";

const MANIFEST = new URL("package.json", ROOT);

/** Each entry point with its file, less the extension: `["./mlkem", "mlkem/mod"]`. */
const ENTRIES = Object.entries(config.exports).map(([name, path]) => [name, path.slice(2, -3)]);

export const ENTRY_FILES = ENTRIES.map(([, file]) => file);

/**
 * The first match wins. A program that both imports and requires the package must get one copy, or
 * it would have two backend choices and two `CryptoError`s. So whatever can require an ES module
 * always gets those, and an older Node always gets CommonJS, behind a wrapper for `import`.
 * Metro always gets CommonJS. Bun gets the source, as it runs no build in an install from git.
 */
function conditions(file: string) {
  const esm = `./dist/esm/${file}`;
  const cjs = `./dist/cjs/${file}`;
  return {
    "types": { require: `${cjs}.d.ts`, default: `${esm}.d.ts` },
    "workerd": `./dist/workerd/${file}.js`,
    "edge-light": `./dist/edge-light/${file}.js`,
    "react-native": `${cjs}.js`,
    "module": `${esm}.js`,
    "bun": `./${file}.ts`,
    "module-sync": `${esm}.js`,
    "require": `${cjs}.js`,
    "node": `${cjs}.mjs`,
    "default": `${esm}.js`,
  };
}

const DERIVED = {
  name: config.name,
  version: config.version,
  license: config.license,
  exports: {
    ...Object.fromEntries(ENTRIES.map(([name, file]) => [name, conditions(file)])),
    "./package.json": "./package.json",
  },
  // The source ships too, for Bun.
  files: [
    "dist",
    ...config.publish.include.filter((path) => !/[A-Z]|^d/.test(path)),
    "!**/*.rs",
    "!internal/kernels/*.toml",
    "!internal/kernels/Cargo.lock",
  ],
  // For Metro with package exports off.
  "react-native": Object.fromEntries(
    ENTRIES.filter(([name]) => name !== ".").map(([name, file]) => [name, `./dist/cjs/${file}.js`]),
  ),
  // For TypeScript's "node10" resolution, which does not read `exports`.
  typesVersions: {
    "*": Object.fromEntries(
      ENTRIES.filter(([name]) => name !== ".")
        .map(([name, file]) => [name.slice(2), [`./dist/cjs/${file}.d.ts`]]),
    ),
  },
};

function read(): object {
  return JSON.parse(Deno.readTextFileSync(MANIFEST));
}

export function updateManifest(): void {
  Deno.writeTextFileSync(MANIFEST, `${JSON.stringify({ ...read(), ...DERIVED }, null, 2)}\n`);
}

export function checkManifest(): void {
  // Compared as text, since the order of conditions matters.
  if (JSON.stringify(read()) === JSON.stringify({ ...read(), ...DERIVED })) return;
  throw new Error(`package.json is behind deno.json: run "deno task build:npm --update"`);
}

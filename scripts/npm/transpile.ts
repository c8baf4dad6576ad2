/** The library as ES modules and declarations, by way of `deno transpile`. */

import { posix } from "node:path";
import { pathToFileURL } from "node:url";

export const ROOT = new URL("../../", import.meta.url);

/** Text by path, relative to the root of a build. */
export type Files = Map<string, string>;

/** A relative specifier, less its extension, in an import, a re-export or an `import()` type. */
const SPECIFIER = /(?<=\b(?:from |import |import\()")(\.\.?\/[^"]+)\.[jt]s(?=")/g;

/** The files that the code of `path` imports, given `extension`. */
export function importsOf(path: string, code: string, extension: string): string[] {
  return [...code.matchAll(SPECIFIER)]
    .map(([, stem]) => posix.join(posix.dirname(path), stem + extension));
}

/** Reads the entry points under `base`, and all that they import, in their `extension` form. */
function readGraph(base: URL, entries: readonly string[], extension: string): Files {
  const files: Files = new Map();
  const paths = new Set(entries.map((entry) => entry.replace(/\.ts$/, extension)));
  for (const path of paths) {
    const code = Deno.readTextFileSync(new URL(path, base));
    files.set(path, code);
    for (const imported of importsOf(path, code, extension)) paths.add(imported);
  }
  return files;
}

function edit(files: Files, change: (code: string) => string): Files {
  return new Map([...files].map(([path, code]) => [path, change(code)]));
}

function fixSpecifiers(code: string): string {
  return code.replace(SPECIFIER, "$1.js");
}

/** Makes a declaration file check with nothing but ES2022's types, whatever the user's `lib`. */
function fixDeclaration(code: string): string {
  const fixed = fixSpecifiers(code)
    .replace(/^\/\/\/ <amd-module .*\n/m, "") // It holds a path on the build machine.
    .replace(/\bWebAssembly\.[A-Z]\w+/g, "object"); // Only internals name these types of the DOM.
  return code.includes("Symbol.dispose")
    ? `/// <reference lib="esnext.disposable" />\n${fixed}`
    : fixed;
}

/** `deno pack` would be shorter, but leaves out declarations that the entry points import. */
export function transpile(entries: readonly string[]): { scripts: Files; declarations: Files } {
  const sources = [...readGraph(ROOT, entries, ".ts").keys()];
  const directory = Deno.makeTempDirSync();
  try {
    const { success } = new Deno.Command(Deno.execPath(), {
      args: ["transpile", "--quiet", "--declaration", "--outdir", directory, ...sources],
      cwd: ROOT,
      stderr: "inherit",
    }).outputSync();
    if (!success) throw new Error("deno transpile failed");
    const output = pathToFileURL(`${directory}/`);
    return {
      scripts: edit(readGraph(output, entries, ".js"), fixSpecifiers),
      declarations: edit(readGraph(output, entries, ".d.ts"), fixDeclaration),
    };
  } finally {
    Deno.removeSync(directory, { recursive: true });
  }
}

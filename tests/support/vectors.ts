/** Public test vectors, which lie outside the repository. Their tests are required in CI only. */

import { existsSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import type { Backend } from "../../internal/runtime/backend.ts";
import { test } from "./harness.ts";

const FOLDER = new URL("../../../shared/vectors/", import.meta.url);

/** {@link test}, for a body that reads vectors. */
export function vectorTest(name: string, body: (backend: Backend) => unknown) {
  test(name, body, !existsSync(FOLDER) && !Deno.env.get("CI"));
}

export function readText(path: string): string {
  const bytes = Deno.readFileSync(new URL(path, FOLDER));
  return new TextDecoder().decode(path.endsWith(".gz") ? gunzipSync(bytes) : bytes);
}

export function readJson(path: string) {
  return JSON.parse(readText(path));
}

/** Every case of an ACVP file, each with its group's parameters. */
export function readAcvp(file: string) {
  const cases = [];
  for (const { tests, ...group } of readJson(`acvp/${file}`).testGroups) {
    for (const entry of tests) cases.push({ ...group, ...entry });
  }
  return cases;
}

/** Tests run unchecked, so the claims about types stand in a fixture, which this compiles. */

import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { fixture, fixtureBytes, PASSWORD } from "../keys/support.ts";
import { test } from "../support/harness.ts";
import { narrowing } from "./types_fixture.ts";

const FIXTURE = new URL("types_fixture.ts", import.meta.url);
const DIRECTIVE = /\/\/ @ts-expect-error/g;

/** The compiler's complaints about a file. */
function compile(path: string): string {
  const { success, stderr } = new Deno.Command(Deno.execPath(), {
    args: ["check", "--quiet", path],
    env: { NO_COLOR: "1" },
  }).outputSync();
  return success ? "" : new TextDecoder().decode(stderr);
}

Deno.test("the claims about types hold", () => {
  assert.equal(compile(fileURLToPath(FIXTURE)), "");
});

Deno.test("without its directives, the fixture fails once for each", () => {
  const source = Deno.readTextFileSync(FIXTURE);
  const path = Deno.makeTempFileSync({ suffix: ".ts" });
  try {
    const root = new URL("../../", FIXTURE).href;
    Deno.writeTextFileSync(path, source.replace(DIRECTIVE, "//").replaceAll("../../", root));
    assert.equal(compile(path).match(/^TS\d+ \[ERROR\]/gm).length, source.match(DIRECTIVE).length);
  } finally {
    Deno.removeSync(path);
  }
});

Deno.test("no test has a directive that nothing would check", () => {
  const folder = new URL("../", import.meta.url);
  const files = readdirSync(folder).filter((name) => !["peers", "platforms"].includes(name))
    .flatMap((name) =>
      readdirSync(new URL(name, folder), { recursive: true }).map((file) => `${name}/${file}`)
    )
    .filter((file) => file.endsWith("_test.ts"));
  assert.ok(files.length > 50);
  const read = (file: string) => Deno.readTextFileSync(new URL(file, folder));
  assert.deepEqual(files.filter((file) => read(file).match(DIRECTIVE)), []);
});

test("the narrowed types tell the truth", async () => {
  const results = await narrowing(
    fixture("private.pem"),
    fixtureBytes("java_encrypted.der"),
    PASSWORD,
  );
  assert.deepEqual(results, Array(8).fill(true));
});

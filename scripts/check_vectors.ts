/**
 * `deno task vectors` fails unless the public test vectors are there, and CONTRIBUTING.md says where
 * each file comes from. Nothing is published without it.
 */

import { existsSync, readdirSync, statSync } from "node:fs";

const FOLDER = "../shared/vectors";

function fail(problem: string): never {
  console.error(`${problem}. See "Test vectors" in CONTRIBUTING.md.`);
  Deno.exit(1);
}

function matches(pattern: string, file: string): boolean {
  return new RegExp(`^${pattern.replaceAll(".", "\\.").replaceAll("*", ".*")}$`).test(file);
}

if (!existsSync(FOLDER)) fail(`The public test vectors are not in ${FOLDER}`);

const [table] = Deno.readTextFileSync("CONTRIBUTING.md").match(/^## Test vectors$[^]*?^## /m)!;
const patterns = [...table.matchAll(/^\| (`[^|]+)/gm)]
  .flatMap(([, cell]) => cell.match(/[^`, ]+/g)!);
const files = readdirSync(FOLDER, { recursive: true, encoding: "utf8" })
  .filter((file) => statSync(`${FOLDER}/${file}`).isFile() && !/^\.git|README|NOTICE/.test(file));

for (const pattern of patterns) {
  if (!files.some((file) => matches(pattern, file))) fail(`${FOLDER} lacks ${pattern}`);
}
for (const file of files) {
  if (!patterns.some((pattern) => matches(pattern, file))) fail(`${file} has no stated source`);
}
console.log(`${files.length} files of test vectors, each with its source`);

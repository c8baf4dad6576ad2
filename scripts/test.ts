/** `deno task test` runs the docs' examples and the tests, and says little unless one fails. */

import { stripVTControlCharacters } from "node:util";

const SUITES = [
  ["Examples in the docs, on WebAssembly", "test:docs"],
  [
    "Examples in the docs, on TypeScript",
    "test:docs --preload=./tests/support/prefer_typescript.ts",
  ],
  ["Tests, on both backends (about a minute)", "test:code"],
];

for (const [title, task] of SUITES) {
  console.log(title);
  const { success, stdout, stderr } = new Deno.Command(Deno.execPath(), {
    args: ["task", "--quiet", ...task.split(" ")],
  }).outputSync();
  const lines = [stdout, stderr]
    .flatMap((bytes) => stripVTControlCharacters(new TextDecoder().decode(bytes)).split("\n"))
    // The reporter gives each test a line with one mark.
    .filter((line) => !/^[.,!]?$/.test(line));
  const summary = lines.find((line) => /^ok \| \d+ passed/.test(line));
  if (!success || summary === undefined) {
    console.log(lines.join("\n"));
    Deno.exit(1);
  }
  console.log(summary.replace(/ \| \d+ ignored/, ""));
  const skipped = summary.match(/(\d+) ignored/)?.[1];
  if (skipped === undefined) continue;
  console.log(
    `Skipped ${skipped} tests of public vectors, because ../shared/vectors is missing. ` +
      "CONTRIBUTING.md says where they come from.",
  );
}

/** Vitest's `vmThreads` pool, where the library runs in another realm than its WebCrypto. */

import assert from "node:assert/strict";
import { sharedProject } from "./support/project.ts";
import { assertJobDone } from "./support/report.ts";
import { tool } from "./support/tools.ts";

const project = sharedProject();

/** Runs the job as a test, and gives its report or its error's message. */
async function vitest(environment: string, before = "") {
  await project.bundle("programs/job.ts", "job.mjs", "--packages=external");
  project.write(
    "job.test.mjs",
    `import { webcrypto } from "node:crypto";
    import { writeFileSync } from "node:fs";
    import { job } from "./job.mjs";
    test("job", async () => {
      ${before}
      writeFileSync("report.json", JSON.stringify(await job().catch((error) => error.message)));
    }, 60_000);`,
  );
  await project.run(
    tool(
      "vitest/vitest.mjs",
      "run",
      "--globals",
      "--pool=vmThreads",
      `--environment=${environment}`,
    ),
  );
  return JSON.parse(Deno.readTextFileSync(project.path("report.json")));
}

Deno.test("the job is done in the node environment", async () => {
  assertJobDone(await vitest("node"), "wasm");
});

Deno.test("under jsdom, the error names the cause, and its advice works", async () => {
  assert.match(await vitest("jsdom"), /jsdom hides Node's.*set globalThis.crypto/);
  assertJobDone(await vitest("jsdom", `vi.stubGlobal("crypto", webcrypto);`), "wasm");
});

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
      const run = async () => { ${before} return await job(); };
      writeFileSync("report.json", JSON.stringify(await run().catch((error) => error.message)));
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

Deno.test("under jsdom the job is done, and what needs WebCrypto names the cause", async () => {
  const handshake = `await (await import("@tessera/crypto")).tlsP256Mlkem768.initiate();`;
  assertJobDone(await vitest("jsdom"), "wasm");
  assert.match(await vitest("jsdom", handshake), /jsdom hides Node's.*set globalThis.crypto/);
  assertJobDone(await vitest("jsdom", `vi.stubGlobal("crypto", webcrypto); ${handshake}`), "wasm");
});

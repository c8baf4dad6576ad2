/** The bundled npm package in real Firefox. */

import { inFirefox } from "./support/firefox.ts";
import { sharedProject } from "./support/project.ts";
import { assertJobDone } from "./support/report.ts";

const project = sharedProject();
Deno.test.beforeAll(() => project.bundle("programs/page.ts", "page.js", "--minify"));
const page = () => Deno.readFileSync(project.path("page.js"));

Deno.test("Firefox does the job on WebAssembly, in a page and in a Web Worker", async () => {
  const reports = await inFirefox(page(), "[await program.job(), await program.jobInWorker()]");
  for (const report of reports) assertJobDone(report, "wasm");
});

Deno.test("Firefox does the job on the fallback, where a policy forbids WebAssembly", async () => {
  assertJobDone(await inFirefox(page(), "program.job()", "default-src 'self'"), "typescript");
});

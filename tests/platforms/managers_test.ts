/** Each command of the table in docs/runtimes.md installs a package that works, without a warning. */

import assert from "node:assert/strict";
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { Project, sharedProject } from "./support/project.ts";
import { assertJobDone } from "./support/report.ts";
import { BUN, DENO, NODE_26, pathOf, tool } from "./support/tools.ts";

const GIT = `git+${pathToFileURL(pathOf(""))}`;
const TARBALL = sharedProject().path("package.tgz");
const NPM_12 = tool("npm-12/bin/npm-cli.js");
const PNPM = pathOf("tests/platforms/node_modules/@pnpm/exe.linux-x64/pnpm");
const YARN = tool("@yarnpkg/cli-dist/bin/yarn.js");
const ENV = {
  PATH: `${dirname(NODE_26)}:${Deno.env.get("PATH")}`,
  YARN_ENABLE_TELEMETRY: "0",
  YARN_ENABLE_GLOBAL_CACHE: "0",
};

/** The command that installs, and the one that runs a program. */
const WAYS = {
  "npm, a tarball": [["npm", "install", TARBALL], [NODE_26]],
  "npm, git": [["npm", "install", "--allow-git=root", GIT], [NODE_26]],
  "npm 12, a tarball": [[...NPM_12, "install", TARBALL], [NODE_26]],
  "npm 12, git": [[...NPM_12, "install", "--allow-git=root", GIT], [NODE_26]],
  "pnpm, a tarball": [[PNPM, "add", TARBALL], [NODE_26]],
  "Yarn, a tarball": [[...YARN, "add", `@tessera/crypto@${TARBALL}`], [...YARN, "node"]],
  "Bun, a tarball": [[BUN, "add", TARBALL], [BUN, "--no-install"]],
  "Bun, git": [[BUN, "add", GIT], [BUN, "--no-install"]],
};

async function withJob(): Promise<Project> {
  const project = new Project();
  project.copy("tests/platforms/programs", "programs");
  await project.bundle("programs/print_job.ts", "job.mjs", "--packages=external");
  return project;
}

for (const [name, [install, runtime]] of Object.entries(WAYS)) {
  Deno.test(name, async () => {
    using project = await withJob();
    project.write("package.json", `{ "private": true }`);
    const { stdout, stderr } = await project.run(install, ENV);
    assert.doesNotMatch(stdout + stderr, /prepare|scripts|blocked/i);
    assertJobDone(JSON.parse((await project.run([...runtime, "job.mjs"], ENV)).stdout), "wasm");
  });
}

Deno.test("Deno, a link to the clone", async () => {
  using project = await withJob();
  project.write("deno.json", JSON.stringify({ links: [pathOf("")] }));
  assertJobDone(await project.runJson([DENO, "run", "job.mjs"]), "wasm");
});

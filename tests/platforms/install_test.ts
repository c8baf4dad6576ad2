/** The npm package, installed from its tarball and from git, on each server runtime. */

import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { ENTRY_POINTS, Project } from "./support/project.ts";
import { assertJobDone } from "./support/report.ts";
import { BUN, DENO, NODE_20, NODE_26, pathOf } from "./support/tools.ts";

const RUNTIMES = {
  "Node 20.0": [NODE_20],
  "the Node on the PATH": ["node"],
  "Node 26": [NODE_26],
  "Bun": [BUN, "--no-install"],
  "Deno": [DENO, "run", "--allow-read"],
};

const EXPORTS: Record<string, string[]> = {};
for (const [specifier, file] of ENTRY_POINTS) {
  EXPORTS[specifier] = Object.keys(await import(pathToFileURL(file).href)).sort();
}

async function testInstalled(t: Deno.TestContext, project: Project): Promise<void> {
  await t.step("brings nothing else", () => {
    const installed = JSON.parse(Deno.readTextFileSync(project.path("package-lock.json")));
    assert.deepEqual(Object.keys(installed.packages), ["", "node_modules/@tessera/crypto"]);
    const files = readdirSync(project.path("node_modules/@tessera/crypto"), { recursive: true });
    const strays = /^(tests|bench|scripts|examples|docs)\b|\.(rs|toml|lock)$/;
    assert.deepEqual(files.filter((file) => strays.test(file)), []);
  });

  project.copy("tests/platforms/programs", "programs");
  const external = "--packages=external";
  await project.bundle("programs/print_job.ts", "import.mjs", external);
  await project.bundle("programs/print_job.ts", "require.cjs", external, "--format=cjs");
  await project.bundle("programs/job.ts", "job.cjs", external, "--format=cjs");

  for (const [name, runtime] of Object.entries(RUNTIMES)) {
    for (const program of ["import.mjs", "require.cjs"]) {
      await t.step(`${name}: ${program} does the job on WebAssembly`, async () => {
        assertJobDone(await project.runJson([...runtime, program]), "wasm");
      });
    }
    await t.step(`${name}: import and require give one copy of every entry point`, async () => {
      const command = [...runtime, "programs/both_ways.mjs", ...ENTRY_POINTS.keys()];
      assert.deepEqual(await project.runJson(command), EXPORTS);
    });
  }

  await t.step("Node 20 falls back where it has too little address space", async () => {
    const limited = (
      ...command: string[]
    ) => ["sh", "-c", `ulimit -v 2097152; exec ${command.join(" ")}`];
    assertJobDone(await project.runJson(limited(NODE_20, "require.cjs")), "typescript");
    const insist = `'const t = require("@tessera/crypto"); t.useBackend("wasm");
      try { t.x448.generateKey() } catch (error) { console.log(JSON.stringify(error.code)) }'`;
    assert.equal(await project.runJson(limited(NODE_20, "-e", insist)), "unsupported");
  });

  await t.step("CommonJS does the job on the fallback", async () => {
    const command = [NODE_20, "--no-expose-wasm", "require.cjs"];
    assertJobDone(await project.runJson(command), "typescript");
  });

  project.copy("tests/platforms/programs/jest_job.js", "job.test.js");
  for (const name of ["the Node on the PATH", "Node 26"] as const) {
    await t.step(`${name}: Jest does the job with no configuration`, async () => {
      await project.run([
        ...RUNTIMES[name],
        pathOf("tests/platforms/node_modules/jest/bin/jest.js"),
      ]);
      assertJobDone(JSON.parse(Deno.readTextFileSync(project.path("jest.json"))), "wasm");
      Deno.removeSync(project.path("jest.json"));
    });
  }
}

Deno.test("npm install of the tarball", async (t) => {
  using project = new Project();
  await project.installTarball();
  await testInstalled(t, project);
});

Deno.test("npm install of the last commit, from git", async (t) => {
  using project = new Project();
  await project.install(`git+${pathToFileURL(pathOf(""))}`);
  await testInstalled(t, project);
});

Deno.test("an install from git has no development dependency to fetch", () => {
  const manifest = JSON.parse(Deno.readTextFileSync(pathOf("package.json")));
  assert.deepEqual(
    Object.keys(manifest).filter((field) => /dependencies|workspaces/i.test(field)),
    [],
  );
});

/** `./webcrypto` against Node 26's own WebCrypto, and under real clients on Node 20. */

import assert from "node:assert/strict";
import { sharedProject } from "./support/project.ts";
import { BUN, DENO, ESBUILD, NODE_20, NODE_26, pathOf } from "./support/tools.ts";

const project = sharedProject();

async function grid(runtime: readonly string[], ...backend: string[]) {
  await project.bundle("programs/webcrypto_grid.js", "grid.mjs", "--platform=node");
  await project.run([...runtime, "grid.mjs", "grid.json", ...backend]);
  return JSON.parse(Deno.readTextFileSync(project.path("grid.json")));
}

let oracle: Promise<Record<string, string>> | undefined;

/** Calls that the runtime answers: about its own HMAC and AES. Deno and Bun differ from Node. */
const RUNTIMES_OWN = /"hmac"]$|"wrap","(pkcs8|raw-public)",1]$|"length":8/;

const RUNS = [
  ["Node 20", [NODE_20], "wasm"],
  ["Node 20", [NODE_20], "typescript"],
  ["Node 26", [NODE_26], "wasm"],
  ["Deno", [DENO, "run", "--no-config", "-A"], "wasm"],
  ["Bun", [BUN], "wasm"],
] as const;

for (const [name, runtime, backend] of RUNS) {
  Deno.test(`${name}, ${backend}: thousands of calls end as in Node 26's WebCrypto`, async () => {
    const expected = await (oracle ??= grid([NODE_26])), outcomes = await grid(runtime, backend);
    assert.ok(Object.keys(expected).length > 6000);
    const differences = Object.keys(expected).filter((call) => outcomes[call] !== expected[call])
      .filter((call) => name.startsWith("Node") || !RUNTIMES_OWN.test(call));
    assert.deepEqual(
      differences.map((call) => `${call}: ${outcomes[call]}, not ${expected[call]}`),
      [],
    );
  });
}

Deno.test("jose, hpke and SimpleWebAuthn run unchanged on Node 20", async () => {
  const peers = { NODE_PATH: pathOf("tests/peers/node_modules") };
  const flags = ["--bundle", "--platform=node", "--outfile=clients.cjs"];
  await project.run([ESBUILD, "programs/webcrypto_clients.js", ...flags], peers);
  const outcomes = (...args: string[]) =>
    project.runJson([NODE_20, "--no-warnings", "clients.cjs", ...args]);
  const all = { "jose Ed25519": true, "jose ML-DSA-65": true, "hpke": true, "webauthn": true };
  for (const prefer of ["native", "tessera"]) assert.deepEqual(await outcomes(prefer), all);
  // The control: alone, the runtime has none of the post-quantum algorithms.
  const alone = await outcomes();
  for (const name of ["jose ML-DSA-65", "hpke", "webauthn"]) {
    assert.equal(typeof alone[name], "string");
  }
});

/**
 * `deno task accumulated [filter] [--up-to N] [--typescript]`
 *
 * The published digests of long runs: ML-KEM's and ML-DSA's accumulated tests, and RFC 7748's
 * iterations. It runs those of up to a million steps; `--up-to 60000000` adds ML-DSA's longest,
 * which take hours.
 */

import { parseArgs } from "node:util";
import { mldsa44, mldsa65, mldsa87, useBackend, x25519, x448 } from "../../mod.ts";
import { accumulate as accumulateSignatures } from "../mldsa/accumulated.ts";
import { accumulate as accumulateSecrets } from "../mlkem/accumulated.ts";
import { readJson } from "../support/vectors.ts";
import { matching, readCount, refuse } from "./arguments.ts";
import { count, progress } from "./progress.ts";

type Report = (done: number) => void;

/** RFC 7748, section 5.2. */
function iterate(curve, base: number, steps: number, report: Report): string {
  let k = new Uint8Array(curve.sizes.seed).fill(base, 0, 1), u = k;
  for (let done = 1; done <= steps; done++) {
    [k, u] = [curve.importPrivateKey(k).sharedSecret(curve.importPublicKey(u)), k];
    report(done);
  }
  return k.toHex();
}

const accumulated = readJson("accumulated.json");
const rfc7748 = readJson("rfc/rfc7748.json");

const RUNS = [
  { name: "ML-KEM-768", digests: accumulated["ML-KEM-768"], run: accumulateSecrets },
  ...[mldsa44, mldsa65, mldsa87].map((scheme) => ({
    name: scheme.name,
    digests: accumulated[scheme.name],
    // Each step makes one key, which is how it is counted.
    run(steps: number, report: Report) {
      let done = 0;
      const importPrivateKey = (seed) => (report(++done), scheme.importPrivateKey(seed));
      return accumulateSignatures({ ...scheme, importPrivateKey }, steps);
    },
  })),
  ...[[x25519, 9], [x448, 5]].map(([curve, base]) => ({
    name: curve.name,
    digests: Object.fromEntries(rfc7748[curve.name].iterated.map((row) => [row.iterations, row.k])),
    run: (steps: number, report: Report) => iterate(curve, base, steps, report),
  })),
];

const { values, positionals: [filter] } = parseArgs({
  allowPositionals: true,
  options: { "up-to": { type: "string", default: "1000000" }, typescript: { type: "boolean" } },
});
const most = readCount(values["up-to"], "--up-to");
const backend = values.typescript ? "typescript" : "wasm";
useBackend(backend);

const chosen = matching(RUNS, filter).flatMap(({ digests, ...rest }) =>
  Object.entries(digests).map(([steps, expected]) => ({ ...rest, steps: Number(steps), expected }))
).filter(({ steps }) => steps <= most);
if (chosen.length === 0) refuse(`No digest is published for ${most} steps or fewer`);

for (const { name, run, steps, expected } of chosen) {
  const label = `${name} [${backend}]`;
  const start = performance.now();
  const digest = run(steps, progress(label, steps));
  const seconds = ((performance.now() - start) / 1000).toFixed(1);
  const verdict = digest === expected ? "ok" : `FAILED: ${digest} should be ${expected}`;
  console.log(`${label}, after step ${count(steps)}, in ${seconds} s: ${verdict}`);
  if (digest !== expected) Deno.exitCode = 1;
}

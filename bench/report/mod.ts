/**
 * `deno task bench:report` measures everything, on Linux x64 with Chromium on the PATH. It rewrites
 * the marked parts of `docs/performance.md`, and `docs/speed.svg`.
 */

import { cpus } from "node:os";
import type { Result } from "../measure.ts";
import { output, ROOT } from "./bundle.ts";
import { drawChart } from "./chart.ts";
import { fastestPeer, microseconds, speedUp, table, times } from "./figures.ts";
import { measureFirstUse } from "./first_use.ts";
import { BUN, DENO, measureIn, measureInChromium, NODE } from "./runtimes.ts";

const CHARTED = ["ML-KEM-768", "ML-DSA-65", "Ed25519", "X25519", "Ed448", "X448", "X-Wing"];

const PACKAGES = [
  "@noble/curves",
  "@noble/post-quantum",
  "@noble/hashes",
  "libsodium-wrappers-sumo",
  "@oqs/liboqs-js",
  "@hazae41/ed25519.wasm",
  "hash-wasm",
  "sodium-native",
];

async function step<T>(name: string, work: () => Promise<T>): Promise<T> {
  console.log(`Measuring ${name}`);
  return await work();
}

const deno = await step("Deno", () => measureIn(DENO));
const typescript = await step("the TypeScript backend", () => measureIn(DENO, "--typescript"));
const node = await step("Node", () => measureIn(NODE));
const bun = await step("Bun", () => measureIn(BUN));
const chromium = await step("Chromium", measureInChromium);
const firstUse = await step("first use", measureFirstUse);

async function version(command: string): Promise<string> {
  return (await output(command, ["--version"])).match(/\d+(\.\d+)+/)![0];
}

const label = ({ group, operation }: Result): string =>
  group === "Hashes" ? operation : `${group} ${operation}`;
const processor = `${cpus()[0].model}, ${cpus().length} cores`;
const { devDependencies } = JSON.parse(Deno.readTextFileSync(`${ROOT}tests/peers/package.json`));

const sections: Record<string, string> = {
  deno: table(
    ["Operation", "Tessera, µs", "Fastest peer", "Its µs", "Speed-up"],
    deno.map((result) => {
      const peer = fastestPeer(result)!;
      return [
        label(result),
        microseconds(result.timings[0]),
        peer.name,
        microseconds(peer),
        times(speedUp(result)),
      ];
    }),
  ),
  elsewhere: table(
    ["Operation", "Node", "Bun", "Chromium", "Native code", "TypeScript backend"],
    deno.map((result, i) => [
      label(result),
      ...[
        speedUp(node[i]),
        speedUp(bun[i]),
        speedUp(chromium[i]),
        speedUp(node[i], true),
        speedUp(typescript[i]),
      ].map(times),
    ]),
  ),
  "first-use": table(
    ["Algorithm", "Tessera, ms", "noble, ms", "Speed-up", "Tessera, kB", "noble, kB"],
    firstUse.map(({ algorithm, milliseconds: [ours, theirs], gzippedBytes }) => [
      algorithm,
      ours.toFixed(1),
      theirs.toFixed(1),
      times(theirs / ours),
      ...gzippedBytes.map((bytes) => (bytes / 1000).toFixed(1)),
    ]),
  ),
  versions: [
    `- Hardware: ${processor}, ${Deno.build.target}.`,
    `- Runtimes: Deno ${Deno.version.deno}, Node ${await version(NODE[0])}, ` +
    `Bun ${await version(BUN[0])}, Chromium ${await version("chromium")}.`,
    `- Peers: ${PACKAGES.map((name) => `\`${name}\` ${devDependencies[name]}`).join(", ")}.`,
  ].join("\n"),
};

const path = `${ROOT}docs/performance.md`;
const page = Deno.readTextFileSync(path).replace(
  /<!-- begin (\S+) -->[^]*?<!-- end -->/g,
  (_, name) => `<!-- begin ${name} -->\n\n${sections[name]}\n\n<!-- end -->`,
);
Deno.writeTextFileSync(path, await output(Deno.execPath(), ["fmt", "--ext=md", "-"], page));

const charted = CHARTED.flatMap((group) => deno.filter((result) => result.group === group));
Deno.writeTextFileSync(
  `${ROOT}docs/speed.svg`,
  drawChart(charted, `Deno ${Deno.version.deno} on ${processor}. Longer is faster.`),
);

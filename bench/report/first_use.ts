/** Import, generate a key and do one round trip: each bundled, in a fresh Deno process. */

import { gzipSync } from "node:zlib";
import { typical } from "../measure.ts";
import { bundle, output } from "./bundle.ts";

export interface FirstUse {
  readonly algorithm: string;
  /** Tessera's, then noble's. */
  readonly milliseconds: readonly number[];
  readonly gzippedBytes: readonly number[];
}

const RUNS = 20;

const SIGN = [
  `const key = a.generateKey(), m = new Uint8Array(64);
   if (!key.publicKey.verify(m, key.sign(m))) throw 0;`,
  `const key = a.keygen(), m = new Uint8Array(64);
   if (!a.verify(a.sign(m, key.secretKey), m, key.publicKey)) throw 0;`,
];

const ENCAPSULATE = [
  `const key = a.generateKey(), sent = key.publicKey.encapsulate();
   if (key.decapsulate(sent.ciphertext)[0] !== sent.sharedSecret[0]) throw 0;`,
  `const key = a.keygen(), sent = a.encapsulate(key.publicKey);
   if (a.decapsulate(sent.cipherText, key.secretKey)[0] !== sent.sharedSecret[0]) throw 0;`,
];

const CASES = [
  ["ML-KEM-768", ENCAPSULATE, "mlkem768", "mlkem", "ml_kem768", "post-quantum/ml-kem"],
  ["ML-DSA-65", SIGN, "mldsa65", "mldsa", "ml_dsa65", "post-quantum/ml-dsa"],
  ["Ed25519", SIGN, "ed25519", "ed25519", "ed25519", "curves/ed25519"],
  ["Ed448", SIGN, "ed448", "ed448", "ed448", "curves/ed448"],
] as const;

const DRIVER = `
  const start = performance.now();
  await import(Deno.args[0]);
  console.log(performance.now() - start);`;

export async function measureFirstUse(): Promise<FirstUse[]> {
  const folder = Deno.makeTempDirSync();
  Deno.writeTextFileSync(`${folder}/driver.js`, DRIVER);
  const deno = ["run", "--no-config", "--no-code-cache", "--allow-read", `${folder}/driver.js`];
  const results: FirstUse[] = [];
  for (const [algorithm, roundTrips, ours, ourFolder, theirs, theirFile] of CASES) {
    const bundles = await Promise.all([
      `import { ${ours} as a } from "./${ourFolder}/mod.ts";`,
      `import { ${theirs} as a } from "./tests/peers/node_modules/@noble/${theirFile}.js";`,
    ].map((line, i) => bundle(line + roundTrips[i])));
    bundles.forEach((code, i) => Deno.writeTextFileSync(`${folder}/${i}.js`, code));
    const samples: number[][] = [[], []];
    for (let run = 0; run < 2 * RUNS; run++) {
      samples[run % 2].push(Number(await output(Deno.execPath(), [...deno, `./${run % 2}.js`])));
    }
    const gzippedBytes = bundles.map((code) => gzipSync(code).length);
    results.push({ algorithm, milliseconds: samples.map(typical), gzippedBytes });
  }
  Deno.removeSync(folder, { recursive: true });
  return results;
}

if (import.meta.main) console.table(await measureFirstUse());

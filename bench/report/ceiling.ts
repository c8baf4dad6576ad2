/** Tessera beside the fastest native libraries, built for this processor. They take turns. */

import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { tessera } from "../contenders/tessera.ts";
import { measureTimers, type Result, timer } from "../measure.ts";
import { rowsOf } from "../rows.ts";
import { ROOT } from "./bundle.ts";

export async function measureCeiling(turns: number): Promise<Result[]> {
  const child = spawn("cargo", ["run", "--quiet", "--release", "--locked"], {
    cwd: `${ROOT}bench/native`,
    env: {
      ...Deno.env.toObject(),
      CARGO_TARGET_DIR: `${ROOT}target/native`,
      RUSTFLAGS: "-Ctarget-cpu=native",
    },
    stdio: ["pipe", "pipe", "inherit"],
  });
  const answers = createInterface(child.stdout)[Symbol.asyncIterator]();
  const results: Result[] = [];
  try {
    for (const group of ["ML-KEM-768", "ML-DSA-65", "Ed25519", "X25519"]) {
      for (const { operation, entries: [{ run }] } of await rowsOf(group, [tessera])) {
        /** The time of the fastest library that has the row, or infinity. */
        const fastest = async (): Promise<number> => {
          child.stdin.write(`${group} ${operation}\n`);
          return Math.min(...JSON.parse((await answers.next()).value));
        };
        if (await fastest() === Infinity) continue;
        const times = await measureTimers([timer(run), fastest], turns);
        const timings = ["Tessera", "native"].map((name, i) => (
          { name, native: false, microseconds: times[i] }
        ));
        results.push({ group, operation, timings });
      }
    }
  } finally {
    child.stdin.end();
  }
  return results;
}

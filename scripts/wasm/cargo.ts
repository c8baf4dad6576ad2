/** Runs cargo for wasm32, with whichever toolchain this machine has. */

import { existsSync, readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";

/**
 * Bytes of Rust stack and of scratch memory, for each module. The whole stack is wiped after every
 * operation, so it is no larger than it must be. It lies first in memory: an overflow traps.
 */
export const MODULES = {
  ed25519: { stack: 8 << 10, scratch: 768 << 10 },
  ed448: { stack: 12 << 10, scratch: 384 << 10 },
  mlkem: { stack: 4 << 10, scratch: 96 << 10 },
  mldsa: { stack: 4 << 10, scratch: 256 << 10 },
  hash: { stack: 2 << 10, scratch: 48 << 10 },
} as const;

export type ModuleName = keyof typeof MODULES;

const CRATE = fileURLToPath(new URL("../../internal/rust", import.meta.url));
const TARGET = "wasm32-unknown-unknown";

interface Toolchain {
  /** Where cargo and rustc are, or "" for those on the PATH. */
  readonly prefix: string;
  readonly env: Record<string, string>;
  readonly cargoFlags: readonly string[];
  readonly rustFlags: readonly string[];
}

function output(command: string, ...args: string[]): string {
  try {
    return new TextDecoder().decode(new Deno.Command(command, { args }).outputSync().stdout).trim();
  } catch {
    return "";
  }
}

/** An installed wasm32 target, or else Debian's compiler, which builds `core` from source. */
function findToolchain(): Toolchain {
  if (existsSync(output("rustc", "--print", "target-libdir", "--target", TARGET))) {
    return { prefix: "", env: {}, cargoFlags: [], rustFlags: [] };
  }
  const vendor = "/usr/lib/rustlib/src/rust/library/vendor";
  const linker = existsSync(vendor) &&
    readdirSync("/usr/bin").filter((name) => name.startsWith("wasm-ld")).sort().at(-1);
  if (!linker) {
    throw new Error(
      `No Rust toolchain for ${TARGET}: run "rustup target add ${TARGET}", ` +
        "or on Debian 12 install the packages that .ci/run lists",
    );
  }
  return {
    prefix: "/usr/bin/",
    env: {
      RUSTC: "/usr/bin/rustc",
      RUSTC_BOOTSTRAP: "1",
      PATH: `/usr/bin:${Deno.env.get("PATH")}`,
    },
    cargoFlags: [
      "-Zbuild-std=core",
      `--config=source.crates-io.replace-with="std"`,
      `--config=source.std.directory="${vendor}"`,
    ],
    rustFlags: [`-Clinker=${linker}`],
  };
}

const toolchain = findToolchain();

/** Equal descriptions give equal modules. */
export function describeToolchain(): string {
  return [output(`${toolchain.prefix}rustc`, "--version"), ...toolchain.rustFlags].join(" ");
}

export function cargo(...args: string[]): void {
  const rustFlags = ["-Ctarget-feature=+simd128", ...toolchain.rustFlags];
  const { success } = new Deno.Command(`${toolchain.prefix}cargo`, {
    args,
    cwd: CRATE,
    env: { ...toolchain.env, RUSTFLAGS: rustFlags.join(" ") },
    stdout: "inherit",
    stderr: "inherit",
  }).outputSync();
  if (!success) throw new Error(`cargo ${args[0]} failed`);
}

/** The cargo flags that select one module. */
export function flagsFor(name: ModuleName): string[] {
  return [
    "--quiet",
    "--offline",
    `--target=${TARGET}`,
    `--features=${name}`,
    ...toolchain.cargoFlags,
  ];
}

/** Builds one module. Its memory is the stack, then scratch, then the statics, and cannot grow. */
export function buildModule(
  name: ModuleName,
  profile: "release" | "checked" = "release",
): Uint8Array<ArrayBuffer> {
  // Checks keep more on the stack.
  const stack = MODULES[name].stack * (profile === "checked" ? 8 : 1);
  const linkerFlags = [
    `-zstack-size=${stack}`,
    `--global-base=${stack + MODULES[name].scratch}`,
    "--no-growable-memory",
    "--compress-relocations",
    "--export=__stack_high",
    "--export=__global_base",
  ];
  // Builds of different modules share an output file, so they take turns.
  Deno.mkdirSync(`${CRATE}/target`, { recursive: true });
  using turn = Deno.openSync(`${CRATE}/target/build.lock`, { create: true, write: true });
  turn.lockSync(true);
  cargo(
    "rustc",
    `--profile=${profile}`,
    ...flagsFor(name),
    "--",
    ...linkerFlags.map((flag) => `-Clink-arg=${flag}`),
  );
  return Deno.readFileSync(`${CRATE}/target/${TARGET}/${profile}/tessera_kernels.wasm`);
}

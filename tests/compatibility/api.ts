/**
 * `deno task test:api` holds the public API to `api.txt`: each entry point's exports, every public
 * declaration, and the members that algorithms and keys have at run time.
 *
 * A line that is gone is a broken promise, unless its replacement accepts all that it did. A line
 * that is new is a promise for good: `deno task test:api -- --add` records those, and removes none.
 */

import assert from "node:assert/strict";
import { ALGORITHMS } from "../support/algorithms.ts";

const ROOT = new URL("../../", import.meta.url);
const SNAPSHOT = new URL("api.txt", import.meta.url);

/** `deno doc` indents members by two spaces, and its prose by two more than what it describes. */
function declarations(path: string): string[] {
  const command = new Deno.Command(Deno.execPath(), {
    args: ["doc", path],
    cwd: ROOT,
    env: { NO_COLOR: "1" },
  });
  const { success, stdout } = command.outputSync();
  assert.ok(success);
  const [, ...items] = new TextDecoder().decode(stdout).split(/^Defined in .*\n+/m);
  return items.flatMap((item) => {
    const [head, ...body] = item.split("\n");
    const [, name] = head.match(/^(?:interface|class) (\w+)/) ?? [];
    const members = body.filter((line) => name && /^ {2}(readonly )?[\w[\].]*\??[:(<]/.test(line));
    return head ? [head, ...members.map((member) => `${name} { ${member.trim()} }`)] : [];
  });
}

function membersOf(object): string {
  const names = new Set<string>();
  for (let at = object; at !== Object.prototype; at = Object.getPrototypeOf(at)) {
    for (const key of Reflect.ownKeys(at)) names.add(String(key));
  }
  names.delete("constructor");
  return [...names].sort().join(" ");
}

async function describeApi(): Promise<Set<string>> {
  const { exports } = JSON.parse(Deno.readTextFileSync(new URL("deno.json", ROOT)));
  const lines = [];
  for (const [entry, path] of Object.entries(exports)) {
    const declared = declarations(path);
    const types = declared.flatMap((line) => line.match(/^(?:interface|type) (\w+)/)?.[1] ?? []);
    const values = Object.keys(await import(new URL(path, ROOT).href));
    lines.push(...declared, ...[...values, ...types].map((name) => `${entry} exports ${name}`));
  }
  for (const algorithm of ALGORITHMS) {
    const key = algorithm.generateKey();
    lines.push(
      `${algorithm.name} has ${membersOf(algorithm)} ${JSON.stringify(algorithm.sizes)}`,
      `${algorithm.name} private key has ${membersOf(key)}`,
      `${algorithm.name} public key has ${membersOf(key.publicKey)}`,
    );
  }
  return new Set(lines);
}

Deno.test("the public API is as promised", async () => {
  const current = await describeApi();
  let promised = new Set(Deno.readTextFileSync(SNAPSHOT).split("\n").filter(Boolean));
  if (Deno.args.includes("--add")) {
    promised = promised.union(current);
    Deno.writeTextFileSync(SNAPSHOT, `${[...promised].sort().join("\n")}\n`);
  }
  assert.deepEqual(
    { removed: [...promised.difference(current)], added: [...current.difference(promised)] },
    { removed: [], added: [] },
  );
});

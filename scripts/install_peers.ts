/** `deno task peers` installs `tests/peers/package-lock.json`, unless that is done already. */

import { existsSync } from "node:fs";

const lock = Deno.readTextFileSync("tests/peers/package-lock.json");
const stamp = "tests/peers/node_modules/.installed";

if (!existsSync(stamp) || Deno.readTextFileSync(stamp) !== lock) {
  const { code } = new Deno.Command("npm", {
    args: ["ci", "--ignore-scripts"],
    cwd: "tests/peers",
    stdout: "inherit",
    stderr: "inherit",
  }).outputSync();
  if (code !== 0) Deno.exit(code);
  Deno.writeTextFileSync(stamp, lock);
}

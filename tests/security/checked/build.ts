/** Builds each module with overflow checks, on scalars and on lanes, and with its assertions. */

import { buildModule, type ModuleName, MODULES } from "../../../scripts/wasm/cargo.ts";
import { checkedPath } from "./paths.ts";

for (const name of Deno.args.length > 0 ? Deno.args : Object.keys(MODULES)) {
  Deno.writeFileSync(checkedPath(name), buildModule(name as ModuleName, "checked"));
}

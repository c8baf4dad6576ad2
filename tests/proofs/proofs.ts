/** Proves each claim of the committed modules. `--quick` leaves out some cases of the slowest. */

import { forget } from "./checker/integer.ts";
import { CLAIMS } from "./claims/mod.ts";
import { committed } from "./modules.ts";

for (const { module, name, slow, prove } of CLAIMS) {
  const ignore = slow && Deno.args.includes("--quick");
  Deno.test(`${module}: ${name}`, { ignore }, async () => {
    forget();
    prove(await committed(module));
  });
}

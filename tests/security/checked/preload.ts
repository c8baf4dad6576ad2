/** Preloaded, this puts the checked builds in place of the committed modules. */

import { interceptModules } from "../../support/modules.ts";
import { checkedPath } from "./paths.ts";

interceptModules({ compile: (name) => Deno.readFileSync(checkedPath(name)) });

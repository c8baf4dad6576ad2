/** Preloaded, this puts the examples in the docs on the TypeScript backend. */

import { useBackend } from "../../backend.ts";

useBackend("typescript");

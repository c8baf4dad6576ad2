/** The library, running on instrumented copies of the committed modules. */

import { interceptModules } from "../../support/modules.ts";
import { instrument } from "./tools/instrument.ts";
import { type Call, Tracer } from "./tools/tracer.ts";

type Listener = (module: string, tracer: Tracer, kernel: string, args: number[]) => Call;

let listener: Listener | undefined;

interceptModules({
  compile: (_, bytes) => instrument(bytes),
  instantiate(module, exports) {
    const tracer = new Tracer(exports);
    const spy = (kernel) => (...args) =>
      (listener?.(module, tracer, kernel, args) ?? tracer.call(kernel, args)).result;
    return Object.fromEntries(
      Object.entries(exports).map((
        [key, value],
      ) => [key, typeof value === "function" ? spy(key) : value]),
    );
  },
});

export const library = await import("./library.ts");

/** Hands every kernel call that `run` makes to `onCall`, which is to make it. */
export function listen(run: () => void, onCall: Listener) {
  listener = onCall;
  try {
    run();
  } finally {
    listener = undefined;
  }
}

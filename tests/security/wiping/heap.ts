/** Sees the buffer of every typed array that is made, once this module has been imported. */

const TypedArray = Object.getPrototypeOf(Uint8Array);

let made: Set<ArrayBufferLike> | undefined;

function record(value) {
  made?.add(value.buffer ?? value);
  return value;
}

for (const name of Object.getOwnPropertyNames(globalThis)) {
  if (!/^(\w+Array|ArrayBuffer|DataView)$/.test(name)) continue;
  globalThis[name] = new Proxy(globalThis[name], {
    construct: (target, args) => record(new target(...args)),
  });
}

// These make arrays without looking a constructor up by its name.
for (
  const [owner, methods] of [
    [TypedArray.prototype, ["slice", "map", "filter", "toReversed", "toSorted", "with"]],
    [ArrayBuffer.prototype, ["slice", "transfer"]],
    [Uint8Array, ["fromHex", "fromBase64"]],
    [TextEncoder.prototype, ["encode"]],
  ]
) {
  for (const name of methods) {
    owner[name] = new Proxy(owner[name], {
      apply: (method, self, args) => record(Reflect.apply(method, self, args)),
    });
  }
}

/** The whole of each buffer that `run` makes or makes a view of. */
export async function buffersOf(run: () => unknown): Promise<Uint8Array[]> {
  const buffers = made = new Set();
  try {
    await run();
  } finally {
    made = undefined;
  }
  return Array.from(buffers, (buffer) => new Uint8Array(buffer));
}

/** Runs the test's own code, whose arrays are not the library's. */
export function unseen<T>(run: () => T): T {
  const paused = made;
  made = undefined;
  try {
    return run();
  } finally {
    made = paused;
  }
}

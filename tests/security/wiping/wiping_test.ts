import assert from "node:assert/strict";
import { library as lib, residue, residueOfFailures } from "./residue.ts";
import { lifeOfKey, SCENARIOS, SIBLINGS } from "./scenarios.ts";

const { replace, test } = lib;

for (const [name, scenario] of Object.entries({ ...SCENARIOS, ...SIBLINGS })) {
  test(`${name}: nothing is left`, async () => {
    assert.deepEqual(await residue(scenario), []);
  });
}

for (const [name, scenario] of Object.entries(SCENARIOS)) {
  test(`${name}: nothing is left by an operation that throws`, async () => {
    assert.deepEqual(await residueOfFailures(scenario), []);
  });
}

// The controls: each turns one kind of wiping off.

test("the kernels' own space is caught if it is not wiped", async () => {
  using _ = replace(lib.Scratch.prototype, "finish", lib.Scratch.prototype.release);
  assert.match((await residue(lifeOfKey(lib.ed25519))).join(), /linear memory/);
  assert.match((await residueOfFailures(lifeOfKey(lib.x25519))).join(), /linear memory/);
});

test("a cached expansion is caught if it is not wiped", async () => {
  using _ = replace(lib.Expansion.prototype, "wipe", () => {});
  assert.match((await residue(lifeOfKey(lib.mldsa44))).join(), /an array of \d{5} bytes/);
});

test("a module-level array is caught if it is not wiped", async () => {
  // BLAKE2b clears its words before and after.
  let calls = 0;
  using _ = replace(Uint32Array.prototype, "fill", function (value) {
    return ++calls % 2 ? Uint8Array.prototype.fill.call(this, value) : this;
  });
  assert.match((await residue(SCENARIOS.boxes)).join(), /a resident array/);
});

test("a key is caught if it is not destroyed", async () => {
  const found = await residue(({ publish }) =>
    publish(lib.x25519.generateKey().publicKey.toBytes())
  );
  assert.deepEqual(found, ["an array of 32 bytes"]);
});

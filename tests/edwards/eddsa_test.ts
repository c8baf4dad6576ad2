import assert from "node:assert/strict";
import { useBackend } from "../../backend.ts";
import { ed25519 } from "../../ed25519/mod.ts";
import { ed448 } from "../../ed448/mod.ts";
import { sha512 } from "../../hash/mod.ts";
import { concat } from "../../internal/api/bytes.ts";
import { USES_TO_EARN_TABLE } from "../../internal/edwards/verifier.ts";
import { WINDOW_BYTES } from "../../internal/runtime/scratch.ts";
import {
  assertBytes,
  assertFails,
  BACKENDS,
  fromHex,
  onEachBackend,
  test,
  utf8,
} from "../support/harness.ts";
import { Seeded } from "../support/seeded.ts";
import { L25519, L448, P25519, P448, toBytes, toInteger } from "./integers.ts";

const message = utf8("a message");
const context = utf8("a context");

const SCHEMES = [
  { scheme: ed25519, p: P25519, L: L25519, hash: "SHA-512" },
  { scheme: ed448, p: P448, L: L448, hash: "SHAKE256" },
];

for (const { scheme, p, L, hash } of SCHEMES) {
  const { name, sizes: { seed: n } } = scheme;
  const seed = new Seeded(name).bytes(n);

  test(`${name}: a generated key signs, and its bytes import again`, () => {
    const key = scheme.generateKey();
    const signature = key.sign(message);
    assert.equal(signature.length, scheme.sizes.signature);
    assert.ok(scheme.importPublicKey(key.publicKey.toBytes()).verify(message, signature));
    assert.ok(!scheme.generateKey().publicKey.verify(message, signature));
    assertBytes(key.toBytes("keypair"), concat(key.toBytes(), key.publicKey.toBytes()));
    for (const format of ["seed", "keypair"] as const) {
      assertBytes(scheme.importPrivateKey(key.toBytes(format)).sign(message), signature);
      assert.ok(scheme.importPrivateKey(key.toBytes(format), format).equals(key));
    }
  });

  test(`${name}: a damaged signature is false, on a fresh key and on one with a table`, () => {
    const random = new Seeded("damage");
    const key = scheme.importPrivateKey(seed);
    const signature = key.sign(message);
    const R = signature.subarray(0, n), S = toInteger(signature.subarray(n));
    const damaged = [
      new Uint8Array(0),
      signature.subarray(1),
      concat(signature, Uint8Array.of(0)),
      new Uint8Array(2 * n),
      concat(R, toBytes(S + L, n)),
      concat(R, toBytes(L, n)),
      concat(R, toBytes(L - S, n)),
      random.bytes(2 * n),
      ...Array.from({ length: 24 }, () => random.flipBit(signature)),
    ];
    const reused = key.publicKey;
    for (let i = 0; i <= USES_TO_EARN_TABLE; i++) assert.ok(reused.verify(message, signature));
    for (const bad of damaged) {
      assert.equal(scheme.importPublicKey(reused.toBytes()).verify(message, bad), false);
      assert.equal(reused.verify(message, bad), false);
    }
    assert.equal(reused.verify(random.flipBit(message), signature), false);
  });

  test(`${name}: each variant and context verifies only as itself`, () => {
    const key = scheme.importPrivateKey(seed);
    const input = sha512(message);
    const contexts = [undefined, context, new Uint8Array(255)];
    const variants = contexts.flatMap((context) => [
      { signature: key.sign(input, { context }), method: "verify", context } as const,
      { signature: key.signDigest(input, { context }), method: "verifyDigest", context } as const,
    ]);
    for (const signed of variants) {
      for (const asked of variants) {
        const valid = key.publicKey[asked.method](input, signed.signature, {
          context: asked.context,
        });
        assert.equal(valid, signed === asked);
      }
    }
    assertBytes(key.sign(input, { context: new Uint8Array(0) }), key.sign(input));
  });

  test(`${name}: options are checked`, () => {
    const key = scheme.importPrivateKey(seed), { publicKey } = key;
    const digest = sha512(message);
    const signature = key.signDigest(digest, { hash, deterministic: true } as never);
    assertBytes(signature, key.signDigest(digest));
    assert.ok(publicKey.verifyDigest(digest, signature, { hash } as never));
    assertBytes(key.sign(message, { deterministic: true }), key.sign(message));

    const refused: [() => unknown, RegExp][] = [
      [() => key.sign(message, { deterministic: false }), /always deterministic/],
      [() => key.signDigest(digest, { deterministic: false }), /always deterministic/],
      [() => key.sign(message, { hash } as never), /no option "hash"/],
      [() => key.sign(message, { ctx: context } as never), /no option "ctx"/],
      [() => key.sign(message, context as never), /as an object/],
      [() => key.sign(message, { context: new Uint8Array(256) }), /at most 255/],
      [() => key.signDigest(digest, { hash: "SHA3-512" } as never), new RegExp(hash)],
      [() => publicKey.verifyDigest(digest, signature, { hash: "SHA-256" } as never), /hash/],
      [() => publicKey.verify(message, signature, { rules: "lax" } as never), /rules/],
      [() => publicKey.verify(message, new Uint8Array(0), context as never), /as an object/],
    ];
    for (const [run, cause] of refused) assertFails(run, "invalid-argument", cause);
    assertFails(() => key.signDigest(message), "invalid-length", /digest must be 64 bytes/);
    assertFails(() => publicKey.verifyDigest(message, signature), "invalid-length");
    assert.throws(() => publicKey.verify(message, "00" as never), TypeError);
  });

  test(`${name}: bad keys are refused with their cause`, () => {
    const keypair = scheme.importPrivateKey(seed).toBytes("keypair");
    keypair[n] ^= 1;
    assertFails(() => scheme.importPrivateKey(keypair), "invalid-key", /second half/);
    assertFails(() => scheme.importPrivateKey(seed, "keypair"), "invalid-length");
    assertFails(() => scheme.importPrivateKey(new Uint8Array(56)), "invalid-length", /X448/);
    assertFails(() => scheme.importPublicKey(keypair), "invalid-length", /keypair/);
    assertFails(() => scheme.importPublicKey(toBytes(2n, n)), "invalid-key", /not a point/);
  });

  test(`${name}: a key of small order imports, and verifies nothing by default`, () => {
    const forgery = concat(toBytes(1n, n), toBytes(0n, n));
    for (const y of [1n, p - 1n, 0n]) {
      assert.equal(scheme.importPublicKey(toBytes(y, n)).verify(message, forgery), false);
    }
  });

  test(`${name}: messages around the window's size, in shared memory too`, () => {
    const key = scheme.importPrivateKey(seed);
    for (const length of [0, WINDOW_BYTES, WINDOW_BYTES + 1, 3 * WINDOW_BYTES + 5]) {
      const long = new Seeded("long").bytes(length);
      const shared = new Uint8Array(new SharedArrayBuffer(length));
      shared.set(long);
      const signature = key.sign(long);
      assertBytes(key.sign(shared), signature);
      assert.ok(key.publicKey.verify(shared, signature));
      assert.ok(!key.publicKey.verify(concat(long, Uint8Array.of(0)), signature));
    }
  });

  test(`${name}: a key with a table outlives a switch of backend`, () => {
    const key = scheme.importPrivateKey(seed);
    const signature = key.sign(message);
    for (const backend of [...BACKENDS, ...BACKENDS]) {
      useBackend(backend);
      for (let i = 0; i <= USES_TO_EARN_TABLE; i++) {
        assert.ok(key.publicKey.verify(message, signature));
      }
    }
  });

  test(`${name}: a destroyed key signs nothing, even if a getter destroys it`, () => {
    const key = scheme.importPrivateKey(seed);
    const signature = key.sign(message);
    const options = {
      get context() {
        key.destroy();
        return context;
      },
    };
    assertFails(() => key.sign(message, options), "destroyed");
    assertFails(() => key.signDigest(new Uint8Array(64)), "destroyed");
    assert.ok(key.publicKey.verify(message, signature));
  });

  test(`${name}: replacing a private key's publicKey cannot change what it signs`, () => {
    const key = scheme.importPrivateKey(seed);
    const signature = key.sign(message);
    Reflect.set(key, "publicKey", scheme.generateKey().publicKey);
    assertBytes(key.sign(message), signature);
  });

  Deno.test(`${name}: the backends sign alike`, () => {
    const [wasm, typescript] = onEachBackend(() => {
      const random = new Seeded("alike");
      return Array.from(
        { length: 40 },
        () =>
          scheme.importPrivateKey(random.bytes(n)).sign(random.bytes(random.below(300)), {
            context: random.bytes(random.below(3)),
          }),
      );
    });
    assert.deepEqual(wasm, typescript);
  });
}

test("Ed448: no rules, no expanded form and no non-canonical key", () => {
  const key = ed448.generateKey();
  const verify = () => key.publicKey.verify(message, message, { rules: "strict" } as never);
  assertFails(verify, "invalid-argument", /Ed25519's alone/);
  assertFails(() => key.toBytes("expanded"), "invalid-argument");
  assertFails(() => ed448.importPrivateKey(key.toBytes("keypair"), "expanded"), "invalid-argument");
  for (const value of [P448, P448 + 1n, 1n + 2n ** 455n]) {
    assertFails(() => ed448.importPublicKey(toBytes(value, 57)), "invalid-key", /canonical/);
  }
  const stray = key.publicKey.toBytes();
  stray[56] |= 1;
  assertFails(() => ed448.importPublicKey(stray), "invalid-key");
});

const BEP44 = fromHex(
  "e06d3183d14159228433ed599221b80bd0a5ce8352e4bdf0262f76786ef1c74d" +
    "b7e7a9fea2c0eb269d61e3b38e450a22e754941ac78479d6c54e1faf6037881d",
);

test("Ed25519: the expanded key of BEP 44", () => {
  const key = ed25519.importPrivateKey(BEP44, "expanded");
  assertBytes(
    key.publicKey.toBytes(),
    "77ff84905a91936367c01360803104f92432fcd904a43511876df5cdf3e7e548",
  );
  assertBytes(
    key.sign(utf8("4:salt6:foobar3:seqi1e1:v12:Hello World!")),
    "6834284b6b24c3204eb2fea824d82f88883a3d95e8b4a21b8c0ded553d17d17d" +
      "df9a8a7104b1258f30bed3787e6cb896fca78c58f8e03b5f18f14951a87d9a08",
  );
  assertBytes(key.toBytes("expanded"), BEP44);
  assertFails(() => key.toBytes(), "no-seed");
  assertFails(() => key.toBytes("keypair"), "no-seed");
  assertFails(() => ed25519.importPrivateKey(BEP44), "invalid-key", /"expanded"/);
});

test("Ed25519: an expanded scalar is used as given", () => {
  const key = ed25519.generateKey();
  const expanded = key.toBytes("expanded");
  const withScalar = (scalar: bigint) => concat(toBytes(scalar, 32), expanded.subarray(32));
  assert.ok(ed25519.importPrivateKey(expanded, "expanded").equals(key));

  // Clamping would change both of these.
  const reduced = toInteger(expanded.subarray(0, 32)) % L25519;
  for (const scalar of [reduced, reduced + 14n * L25519]) {
    const same = ed25519.importPrivateKey(withScalar(scalar), "expanded");
    assertBytes(same.sign(message), key.sign(message));
    assertBytes(same.toBytes("expanded"), withScalar(scalar));
  }
  for (const scalar of [0n, 8n * L25519]) {
    assertFails(() => ed25519.importPrivateKey(withScalar(scalar), "expanded"), "invalid-key");
  }
});

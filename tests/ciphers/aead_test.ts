import assert from "node:assert/strict";
import { createCipheriv } from "node:crypto";
import { concat, EMPTY } from "../../internal/api/bytes.ts";
import { type Cipher, decrypt, encrypt } from "../../internal/ciphers/aead.ts";
import { aesGcm } from "../../internal/ciphers/aes.ts";
import { chacha20Poly1305 } from "../../internal/ciphers/chacha.ts";
import { boxCipher } from "../../internal/ciphers/salsa.ts";
import { assertBytes, fromHex, test, utf8 } from "../support/harness.ts";
import { Seeded } from "../support/seeded.ts";
import { BOUNDARIES } from "./lengths.ts";

function seal(cipher: Cipher, key, nonce, aad, plaintext): Uint8Array {
  const out = new Uint8Array(plaintext.length + 16);
  cipher(key, nonce, (keyed) => encrypt(keyed, aad, plaintext, out, 0, plaintext.length));
  return out;
}

function open(cipher: Cipher, key, nonce, aad, sealed): Uint8Array | undefined {
  const [text, tag] = [sealed.subarray(0, -16), sealed.subarray(-16)];
  return cipher(key, nonce, (keyed) => decrypt(keyed, aad, text, tag));
}

function check(cipher: Cipher, ...hex: string[]) {
  const [key, nonce, aad, plaintext, sealed] = hex.map(fromHex);
  assertBytes(seal(cipher, key, nonce, aad, plaintext), sealed);
  assertBytes(open(cipher, key, nonce, aad, sealed)!, plaintext);
}

test("ChaCha20-Poly1305 gives the answer of RFC 8439, section 2.8.2", () => {
  check(
    chacha20Poly1305,
    "808182838485868788898a8b8c8d8e8f909192939495969798999a9b9c9d9e9f",
    "070000004041424344454647",
    "50515253c0c1c2c3c4c5c6c7",
    utf8(
      "Ladies and Gentlemen of the class of '99: If I could offer you only one tip for the " +
        "future, sunscreen would be it.",
    ).toHex(),
    "d31a8d34648e60db7b86afbc53ef7ec2a4aded51296e08fea9e2b5a736ee62d63dbea45e8ca9671282fafb69da92728b" +
      "1a71de0a9e060b2905d6a5b67ecd3b3692ddbd7f2d778b8c9803aee328091b58fab324e4fad675945585808b4831d7bc" +
      "3ff4def08e4b7a9de576d26586cec64b6116" + "1ae10b594f09e26a7e902ecbd0600691",
  );
});

test("AES-GCM gives the answers of McGrew and Viega's cases 1, 2, 4, 13, 14 and 16", () => {
  const zeros = (length: number) => "00".repeat(length);
  check(aesGcm, zeros(16), zeros(12), "", "", "58e2fccefa7e3061367f1d57a4e7455a");
  check(aesGcm, zeros(32), zeros(12), "", "", "530f8afbc74536b9a963b4f1c4cb738b");
  const second = "0388dace60b6a392f328c2b971b2fe78ab6e47d42cec13bdf53a67b21257bddf";
  check(aesGcm, zeros(16), zeros(12), "", zeros(16), second);
  const fourteenth = "cea7403d4d606b6e074ec5d3baf39d18d0d1c8a799996bf0265b98b5d48ab919";
  check(aesGcm, zeros(32), zeros(12), "", zeros(16), fourteenth);
  const key = "feffe9928665731c6d6a8f9467308308";
  const inputs = [
    "cafebabefacedbaddecaf888",
    "feedfacedeadbeeffeedfacedeadbeefabaddad2",
    "d9313225f88406e5a55909c5aff5269a86a7a9531534f7da2e4c303d8a318a72" +
    "1c3c0c95956809532fcf0e2449a6b525b16aedf5aa0de657ba637b39",
  ];
  check(
    aesGcm,
    key,
    ...inputs,
    "42831ec2217774244b7221b784d0d49ce3aa212f2c02a4e035c17e2329aca12e" +
      "21d514b25466931c7d8f6a5aac84aa051ba30b396a0aac973d58e091" +
      "5bc94fbc3221a5db94fae95ae7121a47",
  );
  check(
    aesGcm,
    key + key,
    ...inputs,
    "522dc1f099567d07f47f37a32a84427d643a8cdcbfe5c0c97598a2bd2555d1aa" +
      "8cb08e48590dbb3da7b08b1056828838c5f61e6393ba7a0abcc9f662" +
      "76fc6ece0f4e1768cddf8853bb2d551b",
  );
});

const SUITES = [
  ["aes-128-gcm", aesGcm, 16],
  ["aes-256-gcm", aesGcm, 32],
  ["chacha20-poly1305", chacha20Poly1305, 32],
] as const;

for (const [name, cipher, keyBytes] of SUITES) {
  test(`${name} agrees with the runtime around every boundary of text and of aad`, () => {
    const random = new Seeded(name);
    for (const length of BOUNDARIES) {
      for (const lengths of [[length, random.below(40)], [random.below(40), length]]) {
        const [key, nonce, plaintext, aad] = [keyBytes, 12, ...lengths].map((n) => random.bytes(n));
        const reference = createCipheriv(name as "aes-128-gcm", key, nonce, { authTagLength: 16 });
        reference.setAAD(aad);
        const sealed = concat(
          reference.update(plaintext),
          reference.final(),
          reference.getAuthTag(),
        );
        assertBytes(seal(cipher, key, nonce, aad, plaintext), sealed, `${lengths}`);
        assertBytes(open(cipher, key, nonce, aad, sealed)!, plaintext, `${lengths}`);
      }
    }
  });
}

for (const [name, cipher, keyBytes] of [...SUITES, ["box", boxCipher, 32] as const]) {
  test(`${name} refuses a change to any byte of a message`, () => {
    const random = new Seeded(name);
    const [key, nonce] = [random.bytes(keyBytes), random.bytes(name === "box" ? 24 : 12)];
    const sealed = seal(cipher, key, nonce, EMPTY, random.bytes(37));
    assert.ok(open(cipher, key, nonce, EMPTY, sealed));
    for (let i = 0; i < sealed.length; i++) {
      const changed = sealed.with(i, sealed[i] ^ 1 << i % 8);
      assert.equal(open(cipher, key, nonce, EMPTY, changed), undefined);
    }
  });
}

import { concat } from "../../internal/api/bytes.ts";
import {
  BIT_STRING,
  NULL,
  writeElement,
  writeIdentifier,
  writeUnsigned,
} from "../../keys/asn1/der.ts";
import { decodeKey, encodeKey } from "../../keys/mod.ts";
import { assertBytes, assertFails, fromHex, test, toHex } from "../support/harness.ts";
import {
  armour,
  assertSameKey,
  fixture,
  fixtureKey,
  octets,
  pkcs8,
  SEED,
  seededKey,
  sequence,
} from "./support.ts";

const ED25519 = "1.3.101.112";
const X25519 = "1.3.101.110";
const ML_KEM_512 = "2.16.840.1.101.3.4.4.1";

const bits = (tag: number, bytes: Uint8Array) => writeElement(tag, Uint8Array.of(0), bytes);

test("BER: long and indefinite lengths, and strings in pieces", () => {
  const [a, b] = [toHex(SEED.subarray(0, 16)), toHex(SEED.subarray(16))];
  const forms = [
    `3084 00000032 020100 308105 06032b6570 04820023 048120 ${a}${b}`,
    `3080 020100 3080 06032b6570 0000 2480 04020420 2412 0410${a} 0410${b} 0000 0000`,
    `3032 020100 3005 06032b6570 0426 2424 0410${a} 0410${b}`,
  ];
  for (const hex of forms) {
    const bytes = fromHex(hex.replaceAll(" ", ""));
    const before = bytes.slice();
    assertSameKey(decodeKey(bytes), fixtureKey(), hex);
    assertBytes(bytes, before);
  }
});

test("version 2: the public key must be the private key's", () => {
  for (
    const [name, oid, tag] of [["Ed25519", ED25519, 0x04], [
      "ML-KEM-512",
      ML_KEM_512,
      0x80,
    ]] as const
  ) {
    const key = seededKey(name);
    const content = writeElement(tag, key.toBytes());
    const implicit = (bytes: Uint8Array) => bits(0x81, bytes);
    const asInRing = (bytes: Uint8Array) => writeElement(0xa1, bits(BIT_STRING, bytes));
    for (const field of [implicit, asInRing]) {
      const withPublic = (bytes: Uint8Array) =>
        pkcs8(oid, content, writeElement(0xa0), field(bytes));
      assertSameKey(decodeKey(withPublic(key.publicKey.toBytes())), key);
      const other = withPublic(seededKey(name, "other").publicKey.toBytes());
      assertFails(() => decodeKey(other), "invalid-key", /public key stored with it/);
    }
  }
});

test("X25519 as Java 11 writes it", () => {
  const key = seededKey("X25519");
  const identifier = writeIdentifier(X25519, writeElement(NULL));
  assertSameKey(decodeKey(sequence(writeUnsigned(0), identifier, octets(key.toBytes()))), key);
  const spki = sequence(identifier, bits(BIT_STRING, key.publicKey.toBytes()));
  assertSameKey(decodeKey(spki), key.publicKey);
});

test("lattice keys in the forms that came before the RFCs", () => {
  const key = seededKey("ML-KEM-512");
  const [seed, expanded] = [key.toBytes(), key.toBytes("expanded")];
  const pair = octets(expanded, key.publicKey.toBytes());
  for (const content of [seed, octets(seed), expanded, pair]) {
    const decoded = decodeKey(pkcs8(ML_KEM_512, content), { type: "private" });
    assertBytes(decoded.toBytes("expanded"), expanded);
  }
  pair[pair.length - 1] ^= 1;
  assertFails(() => decodeKey(pkcs8(ML_KEM_512, pair)), "invalid-key", /public key stored with it/);
});

test("malformed structures are refused with their fault", () => {
  const key = fixtureKey();
  const der = encodeKey(key, "der");
  const publicKey = key.publicKey.toBytes();
  const identifier = writeIdentifier(ED25519);
  const inner = octets(octets(SEED));
  const cases: [Uint8Array | string, RegExp][] = [
    [concat(der, der), /stray bytes/],
    [pkcs8(ED25519, concat(octets(SEED), Uint8Array.of(0))), /stray bytes/],
    [pkcs8(ED25519, SEED), /not wrapped/],
    [pkcs8(ED25519, writeElement(0x80, SEED)), /not an OCTET STRING/],
    [pkcs8(ED25519, octets(SEED), octets(publicKey)), /unexpected field/],
    [pkcs8(ED25519, octets(SEED), writeElement(0xa1, octets(publicKey))), /not a BIT STRING/],
    [pkcs8(ML_KEM_512, sequence(octets(SEED, SEED))), /expanded key is missing/],
    [sequence(writeUnsigned(2), identifier, inner), /version/],
    [sequence(writeUnsigned(0), identifier, inner, bits(0x81, publicKey)), /only PKCS#8 version 2/],
    [sequence(writeUnsigned(0), writeIdentifier(ED25519, writeElement(NULL)), inner), /parameters/],
    [sequence(identifier, writeElement(BIT_STRING, Uint8Array.of(1), publicKey)), /whole number/],
    [sequence(sequence(fromHex("06042b806570")), bits(BIT_STRING, publicKey)), /identifier/],
    [fromHex("3080048000000000"), /no length/],
    [fromHex("30ff0201"), /reserved/],
    [fromHex("3088ffffffffffffffff0201"), /truncated/],
    [sequence(writeElement(NULL)), /not a PKCS#8/],
    [armour("PUBLIC KEY", der), /label is for a public key/],
    [fixture("private.pem").replace("END PRIVATE", "END PUBLIC"), /labels differ/],
  ];
  for (const [data, message] of cases) {
    assertFails(() => decodeKey(data), "invalid-encoding", message);
  }
  assertFails(() => decodeKey(pkcs8(ED25519, octets(SEED, publicKey))), "invalid-length");
});

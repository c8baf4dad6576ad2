/** The same key must come out of a file, however it was saved, quoted or pasted. */

import { Buffer } from "node:buffer";
import { decodeKey, encodeKey } from "../../keys/mod.ts";
import { assertFails, test, toHex, utf8 } from "../support/harness.ts";
import {
  assertSameKey,
  fixture,
  fixtureBytes,
  fixtureKey,
  seededKey,
  unarmour,
} from "./support.ts";

const utf16 = (text: string) => Buffer.from(text, "utf16le");
const escaped = (text: string) => text.replaceAll("\n", "\\n");

const CHANGES: Record<string, (text: string) => string | Uint8Array> = {
  "as it is": (text) => text,
  "CRLF": (text) => text.replaceAll("\n", "\r\n"),
  "CR": (text) => text.replaceAll("\n", "\r"),
  "no last newline": (text) => text.trimEnd(),
  "blank lines and trailing spaces": (text) => text.replaceAll("\n", " \n\t\n"),
  "a byte-order mark": (text) => `\ufeff${text}`,
  "a byte-order mark read as Latin-1": (text) => `ï»¿${text}`,
  "UTF-16LE": (text) => utf16(`\ufeff${text}`),
  "UTF-16BE": (text) => utf16(`\ufeff${text}`).swap16(),
  "UTF-16LE with no mark": (text) => utf16(text),
  "UTF-16BE with no mark": (text) => utf16(text).swap16(),
  "UTF-16 read as UTF-8": (text) => utf16(`\ufeff${text}`).toString(),
  "UTF-32": (text) =>
    new Uint8Array(Uint32Array.from(`\ufeff${text}`, (c) => c.charCodeAt(0)).buffer),
  "indented": (text) => text.replace(/^/gm, "    "),
  "escaped newlines": escaped,
  "escaped CRLF": (text) => text.replaceAll("\n", "\\r\\n"),
  "doubly escaped newlines": (text) => text.replaceAll("\n", "\\\\n"),
  "single quotes": (text) => `'${escaped(text)}'`,
  "double quotes": (text) => `"${text}"`,
  "a JSON string": (text) => JSON.stringify(text),
  "the inside of a JSON string": (text) => JSON.stringify(text).slice(1, -1),
  "PHP's and .NET's escapes": (text) =>
    JSON.stringify(text).replaceAll("/", "\\/").replaceAll("+", "\\u002B"),
  "newlines as spaces": (text) => text.replaceAll("\n", " "),
  "no newlines": (text) => text.replaceAll("\n", ""),
  "continued lines": (text) => text.replaceAll("\n", "\\\n"),
  "no-break and zero-width spaces": (text) =>
    text.replaceAll(" ", "\xa0").replaceAll("\n", "\u200b\n"),
  "base64 again": (text) => utf8(text).toBase64(),
};

/** Bare base64 has no boundary, so only the other formats can stand among text. */
const SURROUNDINGS: typeof CHANGES = {
  "prose": (text) => `0 Voilà, "a key" {sic}:\n--- BEGIN notes ---\n${text}\n-- END --\nAdé`,
  "OpenSSL's bag attributes": (text) => `Bag Attributes\n    localKeyID: 01 00\n${text}`,
  "a code fence": (text) => "```text\n" + text + "```\n",
  "YAML": (text) => `keys:\n  - key: |\n${text.replace(/^/gm, "      ")}\nnext: 1\n`,
  "a line of .env": (text) => `export KEY=${JSON.stringify(text)}\n`,
};

function assertAllGive(
  text: string,
  key: Parameters<typeof assertSameKey>[1],
  changes: typeof CHANGES,
) {
  for (const [name, change] of Object.entries(changes)) {
    const changed = change(text);
    for (const data of typeof changed === "string" ? [changed, utf8(changed)] : [changed]) {
      try {
        assertSameKey(decodeKey(data), key);
      } catch (cause) {
        throw new Error(`${name}: ${text.slice(0, 40)}`, { cause });
      }
    }
  }
}

test("PEM, JWK and OpenSSH files survive every change", () => {
  const key = fixtureKey();
  const lattice = seededKey("ML-KEM-512").publicKey;
  const all = { ...CHANGES, ...SURROUNDINGS };
  for (const name of ["private.pem", "private.jwk", "openssh.key"]) {
    assertAllGive(fixture(name), key, all);
  }
  for (const name of ["public.pem", "certificate.pem", "openssh.pub"]) {
    assertAllGive(fixture(name), key.publicKey, all);
  }
  assertAllGive(encodeKey(lattice, "pem"), lattice, all);
});

test("base64 and hex of DER survive every change", () => {
  const key = fixtureKey();
  const der = encodeKey(key, "der");
  const hex = toHex(der);
  const texts = [
    der.toBase64().replace(/.{20}/g, "$&\n"),
    der.toBase64({ alphabet: "base64url" }),
    `0x${hex}`,
    hex.toUpperCase().replace(/..(?=.)/g, "$&:"),
  ];
  for (const text of texts) assertAllGive(`${text}\n`, key, CHANGES);
});

test("files as other systems save them", () => {
  const key = fixtureKey();
  for (const name of ["bom_crlf.pem", "cp1252.jwk", "fenced.jwk"]) {
    assertSameKey(decodeKey(fixtureBytes(name)), key, name);
  }
  for (const name of ["utf16.pub", "rfc4716.pub"]) {
    assertSameKey(decodeKey(fixtureBytes(name)), key.publicKey, name);
  }
});

test("PEM of any line width, and with damaged boundaries", () => {
  const key = fixtureKey().publicKey;
  const pem = fixture("public.pem");
  const body = unarmour(pem).toBase64();
  for (let width = 1; width <= body.length; width++) {
    const lines = body.replace(new RegExp(`.{${width}}`, "g"), "$&\n");
    assertSameKey(decodeKey(pem.replace(body, lines)), key);
  }
  const texts = [
    pem.replaceAll("-----", "\u2014\u2013"),
    pem.replaceAll(" ", "\n      "),
    pem.replace(/\s/g, ""),
    pem.replace("=", ""),
    (pem + pem).replaceAll("\n", ""),
    JSON.stringify({ id: [1], pem }),
  ];
  for (const text of texts) assertSameKey(decodeKey(text), key, text);
  const quoted = pem.replace(/^/gm, "> ");
  assertFails(() => decodeKey(quoted), "invalid-encoding", /not base64/);
});

test("a text file that happens to have the length of a raw key is still text", () => {
  const key = fixtureKey().publicKey;
  for (const length of [800, 1184, 1312]) {
    const bytes = new Uint8Array(length).fill(0x20);
    bytes.set(utf8(`La clé publique d'André, reçue hier:\n${fixture("public.pem")}`));
    assertSameKey(decodeKey(bytes), key);
  }
});

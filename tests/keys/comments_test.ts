/** A key that was commented out is never read, and never hides the live one. */

import { decodeKey, encodeKey } from "../../keys/mod.ts";
import { assertFails, test, utf8 } from "../support/harness.ts";
import { assertSameKey, fixture, fixtureKey, seededKey } from "./support.ts";

const escaped = (text: string) => text.replaceAll("\n", "\\n");
const eachLine = (mark: string) => (text: string) => text.trimEnd().replace(/^/gm, mark);

function filesOf(key): string[] {
  return [key, key.publicKey].flatMap((half) => [
    encodeKey(half, "pem"),
    encodeKey(half, "openssh"),
    JSON.stringify(encodeKey(half, "jwk"), null, 2),
  ]);
}

const COMMENTS: Record<string, (text: string) => string> = {
  "# on each line": eachLine("# "),
  "# with no space": eachLine("#"),
  "indented #": eachLine("  \t# "),
  "//": eachLine("// "),
  "// with no space": (text) => `//${text.replaceAll("\n", " ")}`,
  ";": eachLine("; "),
  "a variable": (text) => `# KEY="${escaped(text)}"`,
  "a variable that starts with a break": (text) => `# KEY='\\n${escaped(text)}'`,
  "a variable in JSON's quotes": (text) => `#KEY=${JSON.stringify(text)}`,
  "after a backslash and an n": (text) => `# left: CORP\\nancy ${escaped(text)}`,
  "after another setting": (text) => `PORT=80 # KEY="${escaped(text)}"`,
  "a block": (text) => `/*\n${text}\n*/`,
  "XML": (text) => `<!-- <key>${text}</key> -->`,
};

const SAVED: Record<string, (text: string) => string | Uint8Array> = {
  "as it is": (text) => text,
  "CRLF bytes": (text) => utf8(text.replaceAll("\n", "\r\n")),
  "a JSON string": (text) => JSON.stringify(text),
  "base64": (text) => utf8(text).toBase64(),
};

test("a commented-out key is never returned, and the live one is", () => {
  const live = fixtureKey();
  for (const old of filesOf(seededKey("Ed25519"))) {
    for (const [name, comment] of Object.entries(COMMENTS)) {
      for (const [how, save] of Object.entries(SAVED)) {
        const text = comment(old), setting = `KEY="${escaped(encodeKey(live, "pem"))}"`;
        try {
          assertFails(() => decodeKey(save(`${text}\n`)), "invalid-encoding", /No key/);
          assertFails(() => decodeKey(save(text)), "invalid-encoding", /No key/);
          for (const rest of [setting, fixture("private.jwk"), fixture("openssh.key")]) {
            assertSameKey(decodeKey(save(`${text}\n${rest}`)), live);
            assertSameKey(decodeKey(save(`${rest}\n${text}`)), live);
          }
        } catch (cause) {
          throw new Error(`${name}, ${how}: ${text.slice(0, 60)}`, { cause });
        }
      }
    }
  }
});

test("a commented-out raw key is no key", () => {
  const bytes = fixtureKey().toBytes(), options = { algorithm: "Ed25519", type: "private" };
  for (const text of [bytes.toHex(), bytes.toBase64()]) {
    for (const mark of ["#", "# ", "// ", ";"]) {
      assertFails(() => decodeKey(mark + text, options), "invalid-encoding", /No key/);
    }
  }
});

test("comments do not hide a live key", () => {
  const pem = fixture("public.pem"), line = fixture("openssh.pub");
  const old = encodeKey(seededKey("Ed25519"), "pem");
  const texts = [
    `# starts with -----BEGIN PRIVATE KEY-----\n${pem}`,
    `# or {"kty": "OKP"\n${pem}`,
    `# KEY="${old}"\n${pem}`,
    `# a path: C:\\\n${pem}`,
    escaped(`# the server's key\n\n${pem}`).replace("'", ""),
    escaped(`# mine\n${line}`),
    `'${escaped(`# hosts\nexample.com ${line}`)}'`,
    `A=1\nKEY="${escaped(`# mine\n${pem}`)}"\nB=2`,
    `Key #1: ${pem}`,
    `See keys/*.pem and /* too\n${pem}`,
    JSON.stringify({ title: "# Keys", note: "no. # 5", channel: "#ops", pem }),
    `${line.trim()} CORP\\nancy@desk # mine`,
  ];
  for (const text of texts) assertSameKey(decodeKey(text), fixtureKey().publicKey, text);
});

test("the headers of an RFC 4716 block may hold backslashes, and be continued", () => {
  const block = fixture("rfc4716.pub");
  for (const comment of ['"CORP\\rob"', '"CORP\\nancy"', '"a long \\\ncomment"']) {
    const text = block.replace(/Comment: .*/, () => `Comment: ${comment}`);
    for (const data of [text, text.replaceAll("\n", "\r\n")]) {
      assertSameKey(decodeKey(data), fixtureKey().publicKey, data);
    }
  }
  const text = JSON.stringify(block.replace(/Comment: .*/, 'Comment: "CORP\\rob"'));
  assertSameKey(decodeKey(text), fixtureKey().publicKey);
});

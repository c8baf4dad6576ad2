/** Key files, to and from `ssh-keygen`, and the commands that error messages recommend. */

import assert from "node:assert/strict";
import { ed25519 } from "../../ed25519/mod.ts";
import { CryptoError } from "../../errors.ts";
import { decodeKey, decryptKey, encodeKey } from "../../keys/mod.ts";
import {
  assertSameKey,
  blocksOf,
  fixture,
  fixtureBytes,
  fixtureKey,
  PASSPHRASE,
  PASSWORD,
  unarmour,
} from "../keys/support.ts";
import { test, utf8 } from "../support/harness.ts";

/** A temporary folder to run commands in. Hold it with `using`. */
class Folder {
  readonly #path = Deno.makeTempDirSync();

  write(name: string, data: string | Uint8Array): void {
    const bytes = typeof data === "string" ? utf8(data) : data;
    Deno.writeFileSync(`${this.#path}/${name}`, bytes, { mode: 0o600 });
  }

  read(name: string): Uint8Array {
    return Deno.readFileSync(`${this.#path}/${name}`);
  }

  run(command: string): string {
    const output = new Deno.Command("sh", { args: ["-c", command], cwd: this.#path }).outputSync();
    const decoder = new TextDecoder();
    assert.ok(output.success, `${command}: ${decoder.decode(output.stderr)}`);
    return decoder.decode(output.stdout);
  }

  [Symbol.dispose](): void {
    Deno.removeSync(this.#path, { recursive: true });
  }
}

test("ssh-keygen's keys are read", () => {
  using folder = new Folder();
  folder.run('ssh-keygen -q -t ed25519 -N "" -C "André at work" -f id');
  const key = decodeKey(folder.read("id"), { algorithm: "Ed25519", type: "private" });
  assert.deepEqual(
    utf8(encodeKey(key.publicKey, "openssh", { comment: "André at work" })),
    folder.read("id.pub"),
  );
  assertSameKey(decodeKey(folder.read("id.pub")), key.publicKey);
  assertSameKey(decodeKey(folder.run("ssh-keygen -e -f id.pub")), key.publicKey);
});

test("ssh-keygen reads a private key at every padding, and signs with it", () => {
  using folder = new Folder();
  const key = ed25519.generateKey();
  for (let length = 0; length <= 8; length++) {
    const comment = `${"x".repeat(length)}é`;
    folder.write("id", encodeKey(key, "openssh", { comment }));
    assert.equal(
      folder.run("ssh-keygen -y -f id"),
      encodeKey(key.publicKey, "openssh", { comment }),
    );
  }
  folder.write("id", encodeKey(key, "openssh"));
  folder.write("signers", `me ${encodeKey(key.publicKey, "openssh")}`);
  folder.write("message", "hello");
  folder.run("ssh-keygen -Y sign -n test -f id message");
  const verdict = folder.run(
    "ssh-keygen -Y verify -n test -f signers -I me -s message.sig < message",
  );
  assert.match(verdict, /^Good/);
});

/** Runs the command in the error for a file. `answers` stands in for typing at its prompts. */
async function followAdvice(folder: Folder, file: Uint8Array, answers: string): Promise<string> {
  folder.write("FILE", file);
  const error = await decryptKey(file, PASSWORD).catch((error) => error);
  assert.ok(error instanceof CryptoError && error.code === "unsupported", String(error));
  return folder.run(`${error.message.match(/ with: (.*)/)[1]} ${answers}`);
}

/** Files under ciphers that OpenSSL 3 has only in its legacy provider. */
function legacyFiles(): Uint8Array[] {
  using folder = new Folder();
  folder.write("key", fixtureBytes("private.pem"));
  return [
    "pkcs8 -topk8 -in key -v1 PBE-MD5-DES",
    "pkcs8 -topk8 -in key -v1 PBE-SHA1-RC2-40 -outform DER",
    "pkcs8 -topk8 -in key -v2 des-cbc",
    "pkcs12 -export -nocerts -inkey key -keypbe PBE-SHA1-RC2-40",
  ].map((command) => {
    folder.run(
      `openssl ${command} -passout pass:${PASSWORD} -out out -provider legacy -provider default`,
    );
    return folder.read("out");
  });
}

test("the commands in error messages give a file that can be read", async () => {
  const key = fixtureKey();
  const passwords = `-passin pass:${PASSWORD} -passout pass:new`;
  const pems = ["scrypt.pem", "des3.pem", "pbes1.pem"];
  const ders = pems.map((name) => unarmour(fixture(name)));
  for (const file of [...[...pems, "store.p12"].map(fixtureBytes), ...ders, ...legacyFiles()]) {
    using folder = new Folder();
    await followAdvice(folder, file, passwords);
    assertSameKey(await decryptKey(folder.read("converted.pem"), "new"), key);
  }
  using folder = new Folder();
  await followAdvice(
    folder,
    utf8(blocksOf(fixture("openssh_ciphers.key"))[5]),
    `-P "${PASSPHRASE}"`,
  );
  assertSameKey(decodeKey(folder.read("FILE")), key);
  for (const file of [fixtureBytes("request.pem"), unarmour(fixture("request.pem"))]) {
    assertSameKey(decodeKey(await followAdvice(folder, file, "")), key.publicKey);
  }
});

test("ssh-keygen's keys with a passphrase open, under each cipher", async () => {
  const ciphers = [
    "aes256-ctr",
    "aes256-cbc",
    "aes128-cbc",
    "aes256-gcm@openssh.com",
    "aes128-gcm@openssh.com",
  ];
  for (const cipher of [...ciphers, "chacha20-poly1305@openssh.com"]) {
    using folder = new Folder();
    folder.run(`ssh-keygen -q -t ed25519 -a 3 -Z ${cipher} -N "${PASSPHRASE}" -C "André" -f id`);
    const { publicKey } = await decryptKey(folder.read("id"), PASSPHRASE);
    assertSameKey(publicKey, decodeKey(folder.read("id.pub")));
  }
});

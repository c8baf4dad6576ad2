/** Key files, to and from `ssh-keygen`, and the commands that error messages recommend. */

import assert from "node:assert/strict";
import { ed25519 } from "../../ed25519/mod.ts";
import { CryptoError } from "../../errors.ts";
import { decodeKey, decryptKey, encodeKey } from "../../keys/mod.ts";
import { assertSameKey, fixtureBytes, fixtureKey, PASSWORD } from "../keys/support.ts";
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

/** Runs the command in the error for a fixture. `answers` stands in for typing at its prompts. */
async function followAdvice(folder: Folder, name: string, answers: string): Promise<string> {
  folder.write("FILE", fixtureBytes(name));
  const error = await decryptKey(fixtureBytes(name), PASSWORD).catch((error) => error);
  assert.ok(error instanceof CryptoError && error.code === "unsupported", name);
  return folder.run(`${error.message.split(" with: ")[1]} ${answers}`);
}

test("the commands in error messages give a file that can be read", async () => {
  const key = fixtureKey();
  const passwords = `-passin pass:${PASSWORD} -passout pass:new`;
  for (const name of ["scrypt.pem", "des3.pem", "pbes1.pem", "store.p12"]) {
    using folder = new Folder();
    await followAdvice(folder, name, passwords);
    assertSameKey(await decryptKey(folder.read("converted.pem"), "new"), key, name);
  }
  using folder = new Folder();
  await followAdvice(folder, "openssh_passphrase.key", `-P ${PASSWORD}`);
  assertSameKey(decodeKey(folder.read("FILE")), key);
  assertSameKey(decodeKey(await followAdvice(folder, "request.pem", "")), key.publicKey);
});

/** The bundled npm package in real Chromium, and on pages that lack one thing or another. */

import assert from "node:assert/strict";
import * as tessera from "../../mod.ts";
import type { Page } from "../peers/playwright.ts";
import type { Failure } from "./programs/failure.ts";
import { sharedBrowser } from "./support/browser.ts";
import { sharedProject } from "./support/project.ts";
import { assertJobDone } from "./support/report.ts";

const POLICIES: Record<string, string> = {
  "/no-wasm": "default-src 'self'",
  "/wasm": "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'",
};

const project = sharedProject();
Deno.test.beforeAll(() => project.bundle("programs/page.ts", "page.js", "--minify"));

const visit = sharedBrowser((request) => {
  const { pathname } = new URL(request.url);
  if (pathname === "/page.js") {
    const headers = { "content-type": "text/javascript" };
    return new Response(Deno.readFileSync(project.path("page.js")), { headers });
  }
  const headers = new Headers({ "content-type": "text/html" });
  if (pathname in POLICIES) headers.set("content-security-policy", POLICIES[pathname]);
  return new Response(`<!DOCTYPE html><script type="module" src="/page.js"></script>`, { headers });
});

/** Calls a function of `programs/page.ts`. */
function call<T>(page: Page, name: string, ...args: unknown[]): Promise<T> {
  return page.evaluate(`program.${name}(...${JSON.stringify(args)})`);
}

/** A script that removes globals, and throws if one stays. */
function without(...names: string[]): string {
  return names.map((name) => `delete globalThis.${name}; if ("${name}" in globalThis) throw 0;`)
    .join("");
}

Deno.test("the main thread does the job on WebAssembly", async () => {
  assertJobDone(await visit("/", (page) => call(page, "job")), "wasm");
});

Deno.test("a Web Worker does the job on WebAssembly", async () => {
  assertJobDone(await visit("/", (page) => call(page, "jobInWorker")), "wasm");
});

Deno.test("a policy with 'wasm-unsafe-eval' is enough for WebAssembly", async () => {
  assertJobDone(await visit("/wasm", (page) => call(page, "job")), "wasm");
});

Deno.test("a policy that forbids WebAssembly gets the fallback, and is told why", () =>
  visit("/no-wasm", async (page) => {
    assertJobDone(await call(page, "job"), "typescript");
    const { code, message } = await call<Failure>(page, "insistOnWasm");
    assert.equal(code, "unsupported");
    assert.match(message, /wasm-unsafe-eval/);
  }));

Deno.test("the fallback does the job without WebAssembly, TextEncoder or TextDecoder", async () => {
  const before = without("WebAssembly", "TextEncoder", "TextDecoder");
  assertJobDone(await visit("/", (page) => call(page, "job"), before), "typescript");
});

for (const missing of [["crypto"], ["crypto", "WebAssembly"]]) {
  const lack = missing.join(" or ");
  Deno.test(`without ${lack}, verifying works and key generation says what to install`, () =>
    visit("/", async (page) => {
      for (const name of ["ed25519", "ed448", "mldsa65"] as const) {
        const key = tessera[name].generateKey();
        const publicKey = [...key.publicKey.toBytes()];
        const signature = [...key.sign(Uint8Array.of(1))];
        assert.equal(await call(page, "verify", name, publicKey, [1], signature), true);
        assert.equal(await call(page, "verify", name, publicKey, [2], signature), false);
      }
      for (const name of ["ed25519", "ed448", "x25519", "x448", "mldsa65", "mlkem768", "xwing"]) {
        const { code, message } = await call<Failure>(page, "generateKey", name);
        assert.equal(code, "no-randomness");
        assert.match(message, /install .*react-native-get-random-values/);
      }
    }, without(...missing)));
}

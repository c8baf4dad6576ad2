/** `examples/browser`, used as a visitor would. It loads the ES modules with no bundler. */

import assert from "node:assert/strict";
import { serveDemo } from "../../examples/browser/serve.ts";
import type { Page } from "../peers/playwright.ts";
import { sharedBrowser } from "./support/browser.ts";

const visit = sharedBrowser(serveDemo);

async function forEachChoice(page: Page, menu: string, check: () => Promise<void>) {
  const choices = await page.locator(`${menu} option`).allTextContents();
  assert.ok(choices.length >= 4);
  for (const choice of choices) {
    await page.selectOption(menu, choice);
    await check();
  }
}

/** Runs the race, and gives one backend's rates. */
async function race(page: Page): Promise<(backend: string) => Promise<number[]>> {
  await page.click("#race");
  await page.getByText("Race again").waitFor();
  return async (backend) => {
    const figures = await page.locator(`#chart .${backend} output`).allTextContents();
    return figures.map((figure) => Number(figure.replaceAll(",", ""))).filter((rate) => rate > 0);
  };
}

Deno.test("the demo signs text, and notices a change", () =>
  visit("/", (page) =>
    forEachChoice(page, "#scheme", async () => {
      await page.fill("#message", "Grüße 🙂");
      assert.match(await page.innerText("#verdict"), /^Valid/);
      await page.fill("#received", "Grüsse 🙂");
      assert.match(await page.innerText("#verdict"), /^Invalid/);
    })));

Deno.test("typed text stays text", () =>
  visit("/", async (page) => {
    const markup = `</textarea><b id="typed">&amp;</b>`;
    await page.fill("#message", markup);
    assert.equal(await page.inputValue("#received"), markup);
    assert.equal(await page.locator("#typed").count(), 0);
    assert.match(await page.innerText("#verdict"), /^Valid/);
  }));

Deno.test("the demo exchanges a secret, unless a bit flips", () =>
  visit("/", (page) =>
    forEachChoice(page, "#kem", async () => {
      const before = await page.innerText("#alice-secret");
      await page.click("#exchange");
      const secret = await page.innerText("#alice-secret");
      assert.notEqual(secret, before);
      assert.equal(await page.innerText("#bob-secret"), secret);
      assert.match(await page.innerText("#agreement"), /^Same/);
      await page.check("#damage");
      assert.notEqual(await page.innerText("#bob-secret"), secret);
      assert.match(await page.innerText("#agreement"), /^Different/);
      await page.uncheck("#damage");
    })));

Deno.test("the race draws a bar for each operation on each backend", () =>
  visit("/", async (page) => {
    assert.match(await page.innerText("#backend"), /on WebAssembly/);
    const rates = await race(page);
    assert.equal((await rates("wasm")).length, 8);
    assert.equal((await rates("typescript")).length, 8);
  }));

Deno.test("without WebAssembly, the fallback races alone", () =>
  visit("/", async (page) => {
    assert.match(await page.innerText("#backend"), /on TypeScript/);
    const rates = await race(page);
    assert.equal((await rates("wasm")).length, 0);
    assert.equal((await rates("typescript")).length, 8);
  }, "delete globalThis.WebAssembly"));

Deno.test("the server gives out nothing but the demo and the build", async () => {
  for (const path of ["/deno.json", "/dist/cjs/mod.js", "/dist/esm/missing.js"]) {
    assert.equal((await serveDemo(new Request(`http://127.0.0.1${path}`))).status, 404, path);
  }
});

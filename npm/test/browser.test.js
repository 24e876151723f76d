// The installed package in Chromium, served as it is, with no bundler.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { acknowledge } from "ack997";
import { CHECKOUT, FIXED, read } from "./fixtures.js";

const { chromium } = createRequire(join(CHECKOUT, "package.json"))("playwright-core");
const { launchOptions } = await import(pathToFileURL(join(CHECKOUT, "scripts/chromium.mjs")).href);
const { serve } = await import(pathToFileURL(join(CHECKOUT, "scripts/serve.mjs")).href);

test("a page imports it and gets the reply that Node gets", async (context) => {
  const imports = { ack997: "./node_modules/ack997/browser.js" };
  writeFileSync("index.html", `<!doctype html><script type="importmap">${JSON.stringify({ imports })}</script>`);
  const server = await serve({ folder: process.cwd() });
  context.after(() => server.close());
  const browser = await chromium.launch(launchOptions);
  context.after(() => browser.close());
  const page = await browser.newPage();
  await page.goto(server.url);
  const input = read("element-several.edi").toString();
  const inPage = async ([text, options]) => (await import("ack997")).acknowledge(text, options).reply;
  const reply = await page.evaluate(inPage, [input, FIXED]);
  assert.match(reply, /AK5\*R\*5/);
  assert.equal(reply, acknowledge(input, FIXED).reply);
});
